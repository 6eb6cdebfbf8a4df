import type { Unknown } from '../null-checks';
import type { Flat } from '../output';
import type {
  ComputedKeys,
  Entries,
  IsAlwaysThere,
  RefusesNull,
  ReplacedKeys,
  TemplateOf,
  Unguarded,
} from './origin';

type Whole = readonly unknown[] | Date | ReadonlySet<unknown> | ((...parameters: never) => unknown);

type RuleAt<Template, Key> = Key extends keyof Template ? Template[Key] : unknown;

/** In a patch, `null` unsets an optional field, unless it is strict or only `visibleIf` makes it optional. */
type Clearing<Value, Rule> = undefined extends Value
  ? RefusesNull<Unguarded<Rule>> extends true
    ? never
    : Rule extends { readonly '~visible': unknown }
      ? IsAlwaysThere<Unguarded<Rule>> extends true
        ? never
        : null
      : null
  : never;

/** The fields that a template reads. With `into`, the model has the members of its class as well. */
type ReadKeys<Model, Template> = Unknown extends Template
  ? keyof Model
  : Exclude<keyof Template, ComputedKeys<Template>> | ReplacedKeys<Template>;

/** A computed value is never partial. The rule that it replaces decides whether `null` unsets it. */
type FieldPatch<Value, Rule> = [Rule] extends [{ readonly '~replaces': infer Read }]
  ? Exclude<Value, undefined> | (IsAlwaysThere<Unguarded<Read>> extends true ? never : null)
  : PatchOf<Exclude<Value, undefined>, TemplateOf<Rule>> | Clearing<Value, Rule>;

/** A dictionary's value type has no `undefined`, so its step decides whether `null` unsets an entry. */
type EntryPatch<Value, Step> =
  FieldPatch<Value, Step> | (IsAlwaysThere<Step> extends true ? never : null);

type PatchOf<Model, Template> = [Template] extends [never]
  ? Model
  : Model extends Whole | string | number
    ? Model
    : Model extends object
      ? [Template] extends [Entries<infer Step>]
        ? Flat<{ [Key in keyof Model]?: EntryPatch<Model[Key], Step> }>
        : Flat<{
            [Key in keyof Model as Key & ReadKeys<Model, Template>]?: FieldPatch<
              Model[Key],
              RuleAt<Template, Key>
            >;
          }>
      : Model;

/** The result of `partial`: keys are optional down to arrays, and computed keys are removed. */
export type Patch<Model, Origin = unknown> = PatchOf<Model, TemplateOf<Origin>>;
