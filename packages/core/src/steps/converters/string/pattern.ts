/** An escape, a class, the start of a group or one character, and then its quantifier. */
const TERM =
  /(\\u[\da-fA-F]{4}|\\x[\da-fA-F]{2}|\\.|\[(?:\\.|[^\\\]])*\]|\(\?<?[=!]|\(\?(?::|<[^>]*>)|.)((?:[*+?]|\{\d+,?\d*\})?)\??/gs;

/** Whether JSON Schema can express the pattern. It has no flags, and always behaves as if with `u`. */
export function fitsSchema({ source, flags }: RegExp): boolean {
  if (/[^dgu]/.test(flags)) return false;
  if (flags.includes('u')) return true;
  try {
    new RegExp(source, 'u');
  } catch {
    return false;
  }
  // These compile with or without `u`, but mean different things.
  return !/\\[pPu]\{|[\u{10000}-\u{10ffff}]|\\u[dD][89a-fA-F]/u.test(source);
}

const isCharacter = (atom: string): boolean => !/^([()|^$]|\\[bBk1-9])/.test(atom);

/** Without `u`, an emoji is two characters, and `.`, `\S` or `[^a]` matches either half. */
const matchesHalf = (atom: string): boolean => isCharacter(atom) && new RegExp(atom).test('\ud83d');

const matchesWhole = (atom: string): boolean => new RegExp(atom, 'u').test('\u{1f600}');

const leastOf = (quantifier: string): number =>
  /[*?]/.test(quantifier) ? 0 : Number(/\d+/.exec(quantifier) ?? 1);

/**
 * Whether all text that matches a pattern which `fitsSchema` also matches it with `u`. `^.{2}$` does
 * not, as it matches one emoji. It errs towards `false`.
 */
export function holdsWithUnicode({ source, flags }: RegExp): boolean {
  const terms = [...source.matchAll(TERM)].map(([, atom = '', times = '']) => ({ atom, times }));
  if (flags.includes('u') || !terms.some(({ atom }) => matchesHalf(atom))) return true;
  if (terms.some(({ atom }) => /^(\(\?(!|<[=!])|\\[Bk1-9])/.test(atom))) return false;

  // What follows must be unable to start in the middle of an emoji.
  const endsWhole = (index: number): boolean => {
    const next = terms[index + 1];
    if (!next || next.atom === '$') return true;
    if (next.atom === ')') return /^\??$/.test(next.times) && endsWhole(index + 1);
    if (!isCharacter(next.atom) || matchesHalf(next.atom)) return false;
    return leastOf(next.times) > 0 || endsWhole(index + 1);
  };
  return terms.every(
    ({ atom, times }, index) =>
      !matchesHalf(atom) || (matchesWhole(atom) && leastOf(times) <= 1 && endsWhole(index)),
  );
}
