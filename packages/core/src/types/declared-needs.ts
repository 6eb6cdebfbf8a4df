import type { OrUndefined, Undefined } from './null-checks';

// The types of `{ needs }`. They describe what parse/parts/declared-needs.ts passes to a function.

/**
 * The names that `needs` accepts for this model, or `undefined` where the option is left out.
 * @tier compiler
 */
export type NeedsOf<Model> = readonly `${keyof Model & (string | number)}`[] | undefined;

type NeededKeys<Model, Name> =
  | (Name & keyof Model)
  | (Name extends `${infer Index extends number}` ? Index & keyof Model : never);

/**
 * The part of the model that a function with these `needs` receives.
 * @tier compiler
 */
export type Needed<Model, Needs> =
  Undefined extends OrUndefined<Needs>
    ? Model
    : NoInfer<Pick<Model, NeededKeys<Model, Needs[keyof Needs & number]>>>;

/** The keys of each function's first parameter. An index signature names none. */
type ParameterKeys<Functions> = Functions extends (mapped: infer Mapped, ...rest: never) => unknown
  ? string extends keyof Mapped
    ? never
    : `${keyof Mapped & (string | number)}`
  : never;

type Covering<Missing extends string> = [Missing] extends [never]
  ? unknown
  : `the function's parameter has ${Missing}, which needs does not name`;

/**
 * The option `needs`. It must name each key in the first parameter of `Functions`.
 * @tier compiler
 */
export interface NeedsOption<Needs, Functions, Names = unknown> {
  /** The mapped fields that the function uses. It receives no others. */
  readonly needs?: Needs &
    NoInfer<Names & Covering<Exclude<ParameterKeys<Functions>, Needs[keyof Needs & number]>>>;
}
