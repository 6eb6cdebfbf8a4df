import type { Input, Output } from '../../output';
import type { AnyList, Present } from '../../path';
import type { StandardSchema } from '../../standard-schema';
import type { Step } from '../../step';
import type { Setting, Unless } from '../setting';
import type { Keyless } from './copy';
import type { MemberFault } from './members';

// Steps over a value that they refuse. Each type gives a sentence, or `never` if all is well.

export type NullFault<Value, With extends Setting> = With['level'] extends 'strict'
  ? unknown extends Value
    ? never
    : null extends Value
      ? 'the source may be null here, which this step refuses: wrap it in nullable(), optional() or withDefault()'
      : never
  : never;

type Overlaps<Value, Taken> = [Extract<Value, Taken> | Extract<Taken, Value>] extends [never]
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

type CureFor<Kind> = Kind extends 'a list'
  ? 'put the step in each()'
  : Kind extends 'an object'
    ? 'read one of its keys, or map it with a template'
    : Kind extends 'a promise'
      ? 'await it first, or put the step in awaited()'
      : Kind extends 'a number'
        ? 'choose another step; a date needs .with({ epoch })'
        : 'choose another step or another path';

type NeverTakes<
  Value,
  Kind extends string = KindOf<Value>,
> = `the source has ${Kind} here, which this step can never take: ${CureFor<Kind>}`;

/** For a step that refuses `null`, and all that is not `Taken`. */
type ValueFault<Value, Taken, With extends Setting> = With['level'] extends 'loose'
  ? never
  : unknown extends Value
    ? never
    : [Present<Value>] extends [never]
      ? NullFault<Value, With>
      : Overlaps<Present<Value>, Taken> extends true
        ? NullFault<Value, With>
        : NeverTakes<Present<Value>>;

/** A branded scalar passes for an object, and branded text for a list. */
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

/** For a step that says what it takes, `null` included. */
type InputFault<Value, Taken, With extends Setting> = null extends Taken
  ? never
  : ValueFault<Value, Taken, With>;

/** An object of another shape is left to the compiler, whose message names the keys that differ. */
type MapperFault<Source, Model, Value, With extends Setting> = unknown extends Source
  ? [Model] extends [object]
    ? NullFault<Value, With>
    : never
  : InputFault<Value, Source | (KindOf<Present<Value>> extends 'an object' ? object : never), With>;

export type LeafFault<Given, Value, With extends Setting> = '~takes' extends keyof Given
  ? Given extends { readonly '~takes'?: { accept(value: infer Taken): void } }
    ? Unless<ValueFault<Value, Taken, With>, MemberFault<Given, Present<Value>, With>>
    : never
  : '~origin' extends keyof Given
    ? MapperFault<Input<Given>, Output<Given>, Value, With>
    : Given extends StandardSchema
      ? InputFault<
          Value,
          NonNullable<Given['~standard']['types']>['input'] extends infer Taken
            ? Taken | (Taken extends object ? object : never)
            : never,
          With
        >
      : Given extends (value: infer Taken, ...rest: never) => unknown
        ? [Given, null] extends [Step, unknown] | [unknown, Exclude<null, Taken>]
          ? NullFault<Value, With>
          : never
        : never;
