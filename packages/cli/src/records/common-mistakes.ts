// Literals that other languages emit but JSON forbids. Parser errors do not name them.

const NO_VALUE = /^-?(?:NaN|Infinity|undefined|None|True|False)\b/;
const LONGEST_LITERAL = 12;

/** A cheap pre-check, since locating a syntax error is slow. */
export const mayHaveMistake = (text: string): boolean =>
  /NaN|Infinity|undefined|None|True|False|,\s*(?:[}\]]|$)|(?:^|\s)\/[/*]|^#|^```|'/.test(text);

/** Explains the syntax error at this offset if it is a common mistake, such as a trailing comma. */
export function mistakeAt(text: string, at: number): string | undefined {
  const rest = text.slice(at, at + LONGEST_LITERAL);
  const before = text.slice(0, at).trimEnd().at(-1);
  const [word] = NO_VALUE.exec(before === '-' ? `-${rest}` : rest) ?? [];
  if (word) return `JSON has no ${word}`;
  if (before === ',' ? /^[}\]]/.test(rest) : rest === ',' && before === '}') {
    return 'JSON allows no trailing comma';
  }
  if (/^(?:\/[/*]|#)/.test(rest)) return 'JSON allows no comments';
  if (rest.startsWith('```')) return 'a Markdown code fence is no part of JSON';
  if (rest.startsWith("'")) return 'JSON needs double quotes';
  return undefined;
}
