import type { Apply } from '../output';
import type { AnyLeaf } from '../shape';
import type { Callback } from '../rule';
import type { Mismatch } from './result';
import type { Same, Setting } from './setting';
import type { CheckedStep, OneShape } from './step';

/** The methods and getters of an `into` class, which need no rule. */
type SuppliedBy<Instance> = {
  [Key in keyof Instance]-?: Instance[Key] extends (...parameters: never) => unknown
    ? Key
    : Same<Pick<Instance, Key>, Readonly<Pick<Instance, Key>>> extends true
      ? Key
      : never;
}[keyof Instance];

type AlsoIn<Instance, Fields> = {
  [Key in keyof Fields & PropertyKey]: Key extends keyof Instance
    ? Fields[Key] & Instance[Key]
    : Fields[Key];
};

/** What the rules must give. A strict mapper also holds them against the members of its class. */
type Wanted<Given, Target, With extends Setting> = With['options'] extends {
  readonly into: new () => infer Instance;
}
  ? unknown extends Target
    ? With['level'] extends 'loose'
      ? unknown
      : AlsoIn<Instance, Record<keyof Given, unknown>>
    : Omit<Target, Exclude<SuppliedBy<Instance>, keyof Given>> extends infer Fields
      ? With['level'] extends 'loose'
        ? Fields
        : AlsoIn<Instance, Fields>
      : never
  : Target;

/** A template for one shape is held against it key by key. All else is compared as a whole. */
type CheckedWhole<Given, Source, Target, With extends Setting> = unknown extends Target
  ? CheckedStep<Given, Source, Target, With>
  : unknown extends OneShape<Target> | (Given extends AnyLeaf ? unknown : never)
    ? Mismatch<
        Given,
        CheckedStep<Given, Source, Target, With>,
        'the result',
        Target,
        Apply<Given, Source, With['options']>
      >
    : CheckedStep<Given, Source, Target, With>;

/**
 * `Given` is still its whole constraint. The compiler asks with that to type the parameters of arrow
 * functions, and the editor to learn which keys to offer.
 */
type IsNotInferred<Given> = object extends Given
  ? [Extract<Given, Callback>] extends [never]
    ? false
    : true
  : false;

/** Where arrow functions can stand. `Template` would also have the editor offer the members of steps. */
interface Functions {
  readonly [key: string]: Callback | Functions | readonly (Callback | Functions)[];
}

/** What a template should have been, for this source and this target. */
export type Checked<Given, Source, Target, With extends Setting> =
  IsNotInferred<Given> extends true
    ? CheckedStep<object, Source, Target, With> | Callback | Functions | object
    : CheckedWhole<Given, Source, Wanted<Given, Target, With>, With>;
