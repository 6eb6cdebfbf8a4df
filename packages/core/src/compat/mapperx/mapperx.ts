import { iterableOf } from '../../mapper/collections';
import { mapper } from '../../mapper/mapper';
import { boolean } from '../../steps/converters/boolean/boolean';
import { computed } from '../../steps/rules/computed/computed';
import { dateOrMilliseconds } from '../../steps/converters/date/date-or-milliseconds';
import { each } from '../../steps/combinators/each/each';
import { number } from '../../steps/converters/number/number';
import { oneOf } from '../../steps/converters/one-of/one-of';
import { nullable } from '../../steps/combinators/presence/nullable';
import { optional } from '../../steps/combinators/presence/optional';
import { string } from '../../steps/converters/string/string';
import type { BatchResult, SafeResult } from '../../types/mapper';
import { oneShot } from '../one-shot';
import { MapperXError } from './error';
import { translate } from './translate';
import type { ComputedSpec, MapperXOptions, MapperXSchema, Validator } from './types';

type ComputedFunction = <Api, Ui, Value>(
  compute: (mapped: Partial<Ui>, source: Api) => Value,
  options?: { readonly default?: Value },
) => ComputedSpec<Api, Ui, Value>;

export interface MapperX {
  <Api, Ui>(dto: Api, schema: MapperXSchema<Api, Ui>, options?: MapperXOptions): Ui;
  /** Maps a list. Each item is in `data` or in `errors`. */
  batch<Api, Ui>(
    items: Iterable<Api>,
    schema: MapperXSchema<Api, Ui>,
    options?: MapperXOptions,
  ): { data: Ui[]; errors: { index: number; item: Api; error: MapperXError }[] };

  /** A field that is computed after the others, in the order written. */
  readonly computed: ComputedFunction;
  /** The same as `computed`. */
  readonly field: ComputedFunction;

  readonly string: Validator<string>;
  readonly number: Validator<number>;
  readonly boolean: Validator<boolean>;
  /** A number counts as milliseconds. */
  readonly date: Validator<Date>;
  array<Item>(item: Validator<Item>): Validator<Item[]>;
  optional<Value>(validator: Validator<Value>): Validator<Value | undefined>;
  nullable<Value>(validator: Validator<Value>): Validator<Value | null>;
  enum<const Value extends string | number | boolean>(...values: Value[]): Validator<Value>;
  /** Accepts a function that returns the validated value, or throws. */
  custom<Check extends Validator>(validator: Check): Check;
}

function safeMapper(
  schema: object,
  options: MapperXOptions = {},
): (dto: unknown) => SafeResult<unknown> {
  const run = oneShot(translate(schema, options));
  return (dto) => {
    // The source is the context, so that `transform` gets it as its second argument.
    const result = run(dto, dto);
    if (result.ok) return result;
    if (options.throwOnError === false) return { ok: true, value: result.partial ?? {} };
    return { ...result, error: new MapperXError(result.error.issues) };
  };
}

function batch(items: unknown, schema: object, options?: MapperXOptions): BatchResult<unknown> {
  const safe = safeMapper(schema, options);
  const outcome: BatchResult<unknown> = { data: [], errors: [] };
  for (const [index, item] of [...iterableOf(items)].entries()) {
    const result = safe(item);
    if (result.ok) outcome.data.push(result.value);
    else outcome.errors.push({ index, item, error: result.error });
  }
  return outcome;
}

function createMapperX(): MapperX {
  const mapOne = (dto: unknown, schema: object, options?: MapperXOptions): unknown => {
    const result = safeMapper(schema, options)(dto);
    if (!result.ok) throw result.error;
    return result.value;
  };
  return Object.assign(mapOne, {
    batch,
    computed,
    field: computed,
    string,
    number,
    boolean,
    date: dateOrMilliseconds,
    array: (item: Validator) => mapper(each(item)),
    optional: (validator: Validator) => mapper(optional(validator)),
    nullable: (validator: Validator) => mapper(nullable(validator)),
    enum: (...values: string[]) => oneOf(values),
    custom: (validator: Validator) => validator,
  }) as unknown as MapperX;
}

/**
 * Maps one source by a schema, or throws a `MapperXError`. `mx` is the same function.
 *
 * @example
 * const schema: MapperXSchema<UserDto, User> = { age: { from: 'user_age', validate: mx.number } };
 * mapperx({ user_age: '36' }, schema); // { age: 36 }
 */
export const mapperx: MapperX = /* @__PURE__ */ createMapperX();
