/** What a list must return, worked out from the known rows with none of the library's code. */

export interface Filter {
  /** The path in the row, such as `author.name`. */
  path: string;
  operator: string;
  value: unknown;
}

export interface Order {
  path: string;
  isDescending: boolean;
}

const at = (row, path) => path.split('.').reduce((value, key) => value?.[key], row) ?? null;

const OPERATORS = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  in: (a, list) => list.includes(a),
  gt: (a, b) => a > b,
  gte: (a, b) => a >= b,
  lt: (a, b) => a < b,
  lte: (a, b) => a <= b,
  contains: (a, b) => a.toLowerCase().includes(b.toLowerCase()),
  startsWith: (a, b) => a.toLowerCase().startsWith(b.toLowerCase()),
};

export function matches(row, { path, operator, value }: Filter): boolean {
  const own = at(row, path);
  if (operator === 'null') return (own === null) === value;
  if (own === null) return operator === 'ne';
  // A filter sees an instant as the response shows it, in whole milliseconds.
  return OPERATORS[operator](path.endsWith('At') ? own - (own % 1000n) : own, value);
}

/** NULLs come last in both directions. Returns 0 for a tie. */
export function compare(a, b, orders: Order[]): number {
  for (const { path, isDescending } of orders) {
    const [x, y] = [at(a, path), at(b, path)];
    if (x === y) continue;
    if (x === null || y === null) return x === null ? 1 : -1;
    return x < y === isDescending ? 1 : -1;
  }
  return 0;
}

/** The values that decide a row's place. Rows that tie may come in any order. */
export const placeOf = (row, orders: Order[]) => orders.map(({ path }) => at(row, path));
