import type { MakeDefault } from '../../../plan/nodes';
import type { Run } from '../../../plan/run';
import { isBlank } from '../../../engines/closures/blank';
import { stepBuilder } from '../../../parse/parts/scope';
import type { Converter, Writes } from '../../../types/step';
import {
  fallbackMaker,
  isScalar,
  type Chooses,
  type FallbackOptions,
  type Made,
} from '../choice/choice';
import { defineConverter } from '../convert/convert';
import { refuseInput } from '../convert/refusal';
import { unwrapNumber } from '../convert/unwrap-number';

type ValueOf<Table> = Table extends readonly (infer Item)[] ? Item : Table[keyof Table];

type KeyOf<Table> = Table extends readonly unknown[]
  ? `${number}`
  : `${keyof Table & (string | number)}`;

// The keys are not listed: a table may be large, or hold what a client must not see.
const TARGET = 'a known key';

function buildLookup<const Table extends object, const Fallback = never>(
  table: Table,
  options?: FallbackOptions<Fallback>,
): NoInfer<
  Converter<ValueOf<Table> | Made<Fallback>> &
    Chooses<KeyOf<Table>, Fallback, 'exactly'> &
    Writes<KeyOf<Table>>
>;
function buildLookup(table: object, options: Partial<FallbackOptions> = {}): Converter<unknown> {
  // An empty table is allowed, as it may be loaded at run time. A Map would wrongly look empty.
  if (typeof table !== 'object' || table === null || table instanceof Map) {
    throw new TypeError('lookup: the table must be a plain object');
  }
  const entries = new Map<string, unknown>(Object.entries(table));
  const makeFallback = fallbackMaker(options);

  const converting =
    (orElse?: MakeDefault): Run =>
    (value, state) => {
      const read = unwrapNumber(value);
      if (!isScalar(read))
        return refuseInput(state, 'invalid_type', value, TARGET, undefined, 'invalid_type', {});
      const key = String(read);
      if (entries.has(key)) return entries.get(key);
      return orElse
        ? orElse()
        : refuseInput(state, 'invalid_value', value, TARGET, undefined, 'not_a_member', {});
    };

  return defineConverter(
    {
      name: 'lookup',
      options: { table: Object.fromEntries(entries) },
      choices: [...entries.values()],
      makeFallback,
      convertWithoutFallback: makeFallback && converting(),
      blankIsNull: ![...entries.keys()].some(isBlank),
    },
    converting(makeFallback),
  );
}

/**
 * Returns the table's value for a key. Inherited keys do not count.
 *
 * @example
 * lookup({ A: 'active', S: 'suspended' })('A'); // 'active'
 */
export const lookup = /* @__PURE__ */ stepBuilder(buildLookup);
