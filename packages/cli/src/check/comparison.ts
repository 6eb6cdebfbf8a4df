import type { Schema } from '../spec/model';
import type { Expected } from './expected';

/** `unchecked` is no difference: it marks a value that could not be compared. */
export type FindingKind =
  'unmapped' | 'not_in_spec' | 'optional' | 'nullable' | 'type' | 'one_way' | 'unchecked';

/** Stands for each item of a list, or each value of a dictionary. */
export const EVERY = Symbol('every');
export type Key = string | number | typeof EVERY;

/** How one value differs between spec and mapper. Recursive schemas make this a graph with cycles. */
export interface Comparison {
  /** Where the spec describes the value. */
  readonly place?: string;
  readonly findings: { readonly kind: FindingKind; readonly message: string }[];
  readonly inner: [key: Key, comparison: Comparison][];
}

/** `isSoft`: a parent may be missing or `null`, so a path through it has to be optional. */
export type CompareValue = (schema: Schema, expected: Expected, isSoft?: boolean) => Comparison;

export const finding = (kind: FindingKind, message: string): Comparison => ({
  findings: [{ kind, message }],
  inner: [],
});

/** How far below a value a difference still helps to tell which branch of the mapper is its own. */
const DEEPEST_LEVEL = 8;

const differencesIn = (level: Comparison[]): number =>
  level.flatMap(({ findings }) => findings).filter(({ kind }) => kind !== 'unchecked').length;

const uncheckedIn = ({ findings, inner }: Comparison): number =>
  [findings, ...inner.map(([, one]) => one.findings)]
    .flat()
    .filter(({ kind }) => kind === 'unchecked').length;

/** The comparison with the fewest differences. Deeper ones count only where the others tie. */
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
