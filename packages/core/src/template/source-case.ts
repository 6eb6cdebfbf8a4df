import type { SourceCase } from '../types/options';

// A word starts at a capital after a small letter or digit, and at the last capital of an acronym
// unless that only takes a plural "s" (imageURLs).
const WORD_BREAK = /[\s_-]|(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/u;

/** Spells a target key as the source does. Leading signs (`_id`, `$ref`, `-1`) stay. */
export function spell(key: string, sourceCase: SourceCase | undefined): string {
  if (!sourceCase) return key;
  return key.replace(/[\p{L}\d].*/su, (name) => {
    const words = name.split(WORD_BREAK).map((word) => word.toLowerCase());
    if (sourceCase === 'camel' || sourceCase === 'pascal') {
      const first = sourceCase === 'camel' ? words.shift() : '';
      return (
        first + words.map((word) => word.replace(/./u, (letter) => letter.toUpperCase())).join('')
      );
    }
    const joined = words.join(sourceCase === 'kebab' ? '-' : '_');
    return sourceCase === 'constant' ? joined.toUpperCase() : joined;
  });
}
