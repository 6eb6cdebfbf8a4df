import type { Null, Unknown } from '../../null-checks';
import type { Input, Output, WordsOf } from '../../output';
import type { AnyList, Present } from '../../path';
import type { StandardSchema } from '../../standard-schema';
import type { Knows, Step, Takes } from '../../step';
import type { Setting, Unless } from '../setting';
import type { Keyless } from './copy';
import type { MemberFault } from './members';

// Errors for a step that would reject its input. Each type returns a message, or `never`.

export type NullFault<Value, With extends Setting> = With['level'] extends 'strict'
  ? Unknown extends Value
    ? never
    : Null extends Value
      ? 'the source may be null here, which this step refuses: wrap it in nullable(), optional() or withDefault()'
      : never
  : never;

/** For `optional.strict` and `withDefault.strict`. */
export type StrictPresenceFault<Given, Value, With extends Setting> =
  'nullable' extends WordsOf<Given>
    ? never
    : [NullFault<Value, With>] extends [never]
      ? never
      : 'the source may be null here, which this step refuses: remove .strict, or add nullable()';

type Overlaps<Value, Accepted> = [Extract<Value, Accepted> | Extract<Accepted, Value>] extends [
  never,
]
  ? false
  : true;

type KindOf<Value> = [Value] extends [string]
  ? 'text'
  : [Value] extends [number | bigint]
    ? 'a number'
    : [Value] extends [boolean]
      ? 'a boolean'
      : [Value] extends [Date]
        ? 'a Date'
        : [Value] extends [PromiseLike<unknown>]
          ? 'a promise'
          : [Value] extends [AnyList]
            ? 'a list'
            : 'an object';

type FixFor<Kind> = Kind extends 'a list'
  ? 'put the step in each()'
  : Kind extends 'an object'
    ? 'read one of its keys, or map it with a template'
    : Kind extends 'a promise'
      ? 'await it first, or put the step in awaited()'
      : Kind extends 'a number'
        ? 'choose another step; a date needs .with({ epoch })'
        : 'choose another step or another path';

type NeverAccepts<
  Value,
  Kind extends string = KindOf<Value>,
> = `the source has ${Kind} here, which this step can never take: ${FixFor<Kind>}`;

/** For a step that accepts only `Accepted`, and never `null`. */
type ValueFault<Value, Accepted, With extends Setting> = With['level'] extends 'loose'
  ? never
  : Unknown extends Value
    ? never
    : [Present<Value>] extends [never]
      ? NullFault<Value, With>
      : Overlaps<Present<Value>, Accepted> extends true
        ? NullFault<Value, With>
        : NeverAccepts<Present<Value>>;

/** Excludes scalars first: a branded scalar is assignable to `object`, and a branded string to a list. */
export type ListFault<Value, With extends Setting> = ValueFault<
  Value,
  [Value] extends [Keyless] ? never : AnyList,
  With
>;

export type DictionaryFault<Value, With extends Setting> = [Present<Value>] extends [
  readonly unknown[] | Keyless,
]
  ? ValueFault<Value, never, With>
  : ValueFault<Value, object, With>;

/** For a step that declares its input type, which may include `null`. */
type InputFault<Value, Accepted, With extends Setting> = Null extends Accepted
  ? never
  : ValueFault<Value, Accepted, With>;

/** An object of the wrong shape is left to the compiler, whose message names the differing keys. */
type MapperFault<Source, Model, Value, With extends Setting> = Unknown extends Source
  ? [Model] extends [object]
    ? NullFault<Value, With>
    : never
  : InputFault<Value, Source | (KindOf<Present<Value>> extends 'an object' ? object : never), With>;

/** Under `convert: false`, a converter stands for its strict form. */
type FormOf<Given, With extends Setting> = With['options'] extends { readonly convert: false }
  ? Given extends { readonly strict: infer Strict }
    ? Strict
    : Given extends { readonly '~knows'?: { members(all: infer Members): 'loosely' } }
      ? '~knows' extends keyof Given
        ? Takes<Members> & Knows<Members, 'exactly'>
        : Given
      : Given
  : Given;

type ConverterFault<Given, Value, With extends Setting> = Given extends {
  readonly '~takes'?: { accept(value: infer Accepted): void };
}
  ? Unless<ValueFault<Value, Accepted, With>, MemberFault<Given, Present<Value>, With>>
  : never;

export type LeafFault<Given, Value, With extends Setting> = '~takes' extends keyof Given
  ? ConverterFault<FormOf<Given, With>, Value, With>
  : '~origin' extends keyof Given
    ? MapperFault<Input<Given>, Output<Given>, Value, With>
    : Given extends StandardSchema
      ? InputFault<
          Value,
          NonNullable<Given['~standard']['types']>['input'] extends infer Accepted
            ? Accepted | (Accepted extends object ? object : never)
            : never,
          With
        >
      : Given extends (value: infer Accepted, ...rest: never) => unknown
        ? [Given, null] extends [Step, unknown] | [unknown, Exclude<null, Accepted>]
          ? NullFault<Value, With>
          : never
        : never;
