import type { Schema } from '../spec/model';
import type { Expected } from './expected';

/** `unchecked` is not a mismatch: it marks a value that could not be compared. */
export type FindingKind =
  'unmapped' | 'not_in_spec' | 'optional' | 'nullable' | 'type' | 'one_way' | 'unchecked';

/** The wildcard key: every item of a list, or every value of a dictionary. */
export const EVERY = Symbol('every');
export type Key = string | number | typeof EVERY;

/** How spec and mapper differ on one value. With recursive schemas, `inner` can form cycles. */
export interface Comparison {
  /** Where the spec describes the value. */
  readonly place?: string;
  readonly findings: { readonly kind: FindingKind; readonly message: string }[];
  readonly inner: [key: Key, comparison: Comparison][];
}

/** `allowsOptional`: a parent may be missing or `null`, so a `?` on the path is justified. */
export type CompareValue = (
  schema: Schema,
  expected: Expected,
  allowsOptional?: boolean,
) => Comparison;

export const finding = (kind: FindingKind, message: string): Comparison => ({
  findings: [{ kind, message }],
  inner: [],
});

/** How many levels deep `closest` looks to break a tie. */
const DEEPEST_LEVEL = 8;

const differencesIn = (level: Comparison[]): number =>
  level.flatMap(({ findings }) => findings).filter(({ kind }) => kind !== 'unchecked').length;

const uncheckedIn = ({ findings, inner }: Comparison): number =>
  [findings, ...inner.map(([, one]) => one.findings)]
    .flat()
    .filter(({ kind }) => kind === 'unchecked').length;

/** The comparison with the fewest differences. Deeper levels only break ties. */
export function closest(candidates: Comparison[]): Comparison {
  let rivals = candidates.map((root) => ({ root, level: [root], seen: new Set([root]) }));
  for (let depth = 0; depth <= DEEPEST_LEVEL && rivals.length > 1; depth++) {
    const fewest = Math.min(...rivals.map(({ level }) => differencesIn(level)));
    rivals = rivals.filter(({ level }) => differencesIn(level) === fewest);
    for (const rival of rivals) {
      const below = rival.level.flatMap(({ inner }) => inner.map(([, one]) => one));
      rival.level = below.filter((one) => !rival.seen.has(one) && rival.seen.add(one));
    }
  }
  return rivals.map(({ root }) => root).sort((a, b) => uncheckedIn(a) - uncheckedIn(b))[0]!;
}
