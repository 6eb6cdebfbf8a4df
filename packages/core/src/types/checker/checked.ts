import type { Unknown } from '../null-checks';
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

/** The type that the rules must produce. In strict mode it includes the members of the `into` class. */
type Wanted<Given, Target, With extends Setting> = With['options'] extends {
  readonly into: new () => infer Instance;
}
  ? Unknown extends Target
    ? With['level'] extends 'loose'
      ? unknown
      : AlsoIn<Instance, Record<keyof Given, unknown>>
    : Omit<Target, Exclude<SuppliedBy<Instance>, keyof Given>> extends infer Fields
      ? With['level'] extends 'loose'
        ? Fields
        : AlsoIn<Instance, Fields>
      : never
  : Target;

/** Compares key by key if the target has one shape, and otherwise compares the whole result. */
type CheckedWhole<Given, Source, Target, With extends Setting> = Unknown extends Target
  ? CheckedStep<Given, Source, Target, With>
  : Unknown extends OneShape<Target> | (Given extends AnyLeaf ? unknown : never)
    ? Mismatch<
        Given,
        CheckedStep<Given, Source, Target, With>,
        'the result',
        Target,
        Apply<Given, Source, With['options']>
      >
    : CheckedStep<Given, Source, Target, With>;

/** Whether `Given` is still its constraint, as it is for contextual typing and completions. */
type IsNotInferred<Given> = object extends Given
  ? [Extract<Given, Callback>] extends [never]
    ? false
    : true
  : false;

/** Types arrow functions at any depth. `Template` would also suggest the members of steps as keys. */
interface Functions {
  readonly [key: string]: Callback | Functions | readonly (Callback | Functions)[];
}

/** The checker's entry point: the type that a template must be assignable to. */
export type Checked<Given, Source, Target, With extends Setting> =
  IsNotInferred<Given> extends true
    ? CheckedStep<object, Source, Target, With> | Callback | Functions | object
    : CheckedWhole<Given, Source, Wanted<Given, Target, With>, With>;
