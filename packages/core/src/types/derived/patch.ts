import type { Flat } from '../output';
import type {
  ComputedKeys,
  Entries,
  IsAlwaysThere,
  ReplacedKeys,
  TemplateOf,
  Unguarded,
} from './origin';

type Whole = readonly unknown[] | Date | ReadonlySet<unknown> | ((...parameters: never) => unknown);

type RuleAt<Template, Key> = Key extends keyof Template ? Template[Key] : unknown;

/** `null` clears an optional field. One that is optional only because it may be hidden is not one. */
type Clearing<Value, Rule> = undefined extends Value
  ? Rule extends { readonly '~visible': unknown }
    ? IsAlwaysThere<Unguarded<Rule>> extends true
      ? never
      : null
    : null
  : never;

/** The fields that a template reads. With `into`, the model has the members of its class as well. */
type ReadKeys<Model, Template> = unknown extends Template
  ? keyof Model
  : Exclude<keyof Template, ComputedKeys<Template>> | ReplacedKeys<Template>;

/** A computed value comes whole, and the rule that it replaces says whether `null` clears it. */
type FieldPatch<Value, Rule> = [Rule] extends [{ readonly '~replaces': infer Read }]
  ? Exclude<Value, undefined> | (IsAlwaysThere<Unguarded<Read>> extends true ? never : null)
  : PatchOf<Exclude<Value, undefined>, TemplateOf<Rule>> | Clearing<Value, Rule>;

/** A dictionary leaves an absent value out, so only its step shows that `null` clears one. */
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

/** What `partial` gives: each key is optional, down to arrays, and those that are only computed are gone. */
export type Patch<Model, Origin = unknown> = PatchOf<Model, TemplateOf<Origin>>;
