export type DecimalMark = ',' | '.';

// Groups of three with one separator throughout. A safe integer has at most five after the first.
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,' \xa0\u202f])\d{3}(?:\1\d{3}){0,4}(?!\d)/;

/** Rewrites `1.234,5` as `1234.5`. A misplaced separator stays, so that parsing still fails. */
export function ungroup(text: string, decimal: DecimalMark): string {
  return (
    text
      .replace(GROUPED, (digits, mark: string) =>
        mark === decimal ? digits : digits.replaceAll(mark, ''),
      )
      // Replacing the first mark is enough: any second mark makes the text invalid.
      .replace(/[.,]/, (mark) => (mark === decimal ? '.' : ','))
  );
}
