// What other languages write and JSON forbids. A parser only says which token it wanted instead.

const NO_VALUE = /^-?(?:NaN|Infinity|undefined|None|True|False)\b/;
const LONGEST_WORD = 12;

/** A quick test, since finding the place of a fault is slow. */
export const mayHoldHabit = (text: string): boolean =>
  /NaN|Infinity|undefined|None|True|False|,\s*(?:[}\]]|$)|(?:^|\s)\/[/*]|^#|^```|'/.test(text);

/** Names the cause of the syntax error at this offset, if it is one of those. */
export function habitAt(text: string, at: number): string | undefined {
  const rest = text.slice(at, at + LONGEST_WORD);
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
