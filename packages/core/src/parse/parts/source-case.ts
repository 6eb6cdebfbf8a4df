import type { SourceCase } from '../../types/options';

// A word starts at a capital after a lowercase letter or digit, and at the last capital of a run
// (XMLFile) unless only a plural "s" follows (imageURLs).
const WORD_BREAK = /[\s_-]|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/u;

const capitalize = (word: string): string =>
  word.replace(/[^_]/u, (letter) => letter.toUpperCase());

/** Converts a result key to the source's case. Leading symbols (`_id`, `$ref`, `-1`) are kept. */
export function spell(key: string, sourceCase: SourceCase): string {
  return key.replace(/[\p{L}\d].*/su, (name) => {
    const words = name.split(WORD_BREAK).map((word) => word.toLowerCase());
    if (sourceCase === 'camel' || sourceCase === 'pascal') {
      return (sourceCase === 'camel' ? words.shift() : '') + words.map(capitalize).join('');
    }
    const joined = words.join(sourceCase === 'kebab' ? '-' : '_');
    return sourceCase === 'constant' ? joined.toUpperCase() : joined;
  });
}

/**
 * The source keys that a target key may read, the usual one first. Camel and Pascal case have two
 * ways to write an acronym: `userId` and `userID`.
 */
export function spellings(key: string, sourceCase: SourceCase | undefined): string[] {
  if (!sourceCase) return [key];
  const usual = spell(key, sourceCase);
  const asWritten = sourceCase === 'pascal' ? capitalize(key) : sourceCase === 'camel' && key;
  const keepsAcronym = asWritten && asWritten.length === usual.length && /\p{Lu}{2}/u.test(key);
  return keepsAcronym && asWritten !== usual ? [usual, asWritten] : [usual];
}
