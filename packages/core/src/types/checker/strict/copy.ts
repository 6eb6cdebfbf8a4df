import type { Combined } from '../../output';
import type { ItemOf, KeysOf, Member } from '../../path';
import type { Same, Setting } from '../setting';

/** What has no keys that could leak. */
export type Keyless = string | number | boolean | bigint | symbol | null | undefined | Date;

type DataKeys<Value> = {
  [Key in keyof Value]-?: Value[Key] extends (...parameters: never) => unknown ? never : Key;
}[keyof Value] &
  (string | number);

type Fitting<Wanted, Value> = Wanted extends unknown
  ? [Value] extends [Wanted]
    ? Wanted
    : never
  : never;

/** Past this depth, two recursive types are taken to go on as they began. */
type MaxDepth = 6;

type LeaksKey<
  Value,
  Shape,
  Depth extends unknown[],
  Key = DataKeys<Value>,
> = Key extends keyof Value & (string | number)
  ? `${Key}` extends KeysOf<Shape>
    ? Leaks<Value[Key], Member<Shape, `${Key}`>, [...Depth, unknown]>
    : true
  : never;

/** A value that does not fit the target at all is reported as a rule of the wrong type. */
type LeaksObject<Value, Shape, Depth extends unknown[]> = [Shape] extends [never]
  ? never
  : true extends Same<Value, Shape> | Same<Depth['length'], MaxDepth>
    ? never
    : LeaksKey<Value, Shape, Depth>;

/** `true` if the value holds an object with a key that `Wanted` does not name, else `never`. */
type Leaks<Value, Wanted, Depth extends unknown[] = []> = unknown extends Value
  ? never
  : Value extends Keyless
    ? never
    : Value extends readonly (infer Item)[]
      ? Depth['length'] extends MaxDepth
        ? never
        : Leaks<Item, ItemOf<Wanted>, [...Depth, unknown]>
      : unknown extends Wanted
        ? true
        : LeaksObject<Value, Fitting<Wanted, Value>, Depth>;

/** For a rule with no steps, or with checks alone, which hand their value on as it is. */
export type CopyFault<Steps, Value, Wanted, With extends Setting> = With['level'] extends 'loose'
  ? never
  : [Steps] extends [Combined<'check'>]
    ? [Leaks<Value, Wanted>] extends [never]
      ? never
      : 'this copies an object with keys that no target names: map it with a template, or write [path, asIs] to copy it whole'
    : never;
