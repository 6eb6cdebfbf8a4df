import type { NoOptions } from '../options';
import type { Flat, RuleLeaf } from '../output';
import type { ComputedKeys, ReplacedKeys, TemplateOf, Unguarded } from './origin';

type Whole = readonly unknown[] | Date | ReadonlySet<unknown> | ((...parameters: never) => unknown);

type RuleAt<Template, Key> = Key extends keyof Template ? Template[Key] : unknown;

/** `null` clears an optional field. One that is optional only because it may be hidden is not one. */
type Clearing<Value, Rule, Key> = undefined extends Value
  ? Rule extends { readonly '~visible': unknown }
    ? RuleLeaf<Unguarded<Rule>, Key, unknown, NoOptions> extends { presence: 'always' }
      ? never
      : null
    : null
  : never;

/** The fields that a template reads. With `into`, the model has the members of its class as well. */
type ReadKeys<Model, Template> = unknown extends Template
  ? keyof Model
  : Exclude<keyof Template, ComputedKeys<Template>> | ReplacedKeys<Template>;

/** A computed value comes whole, and the rule that it replaces says whether `null` clears it. */
type FieldPatch<Value, Rule, Key> = [Rule] extends [{ readonly '~replaces': infer Read }]
  ? | Exclude<Value, undefined>
    | (RuleLeaf<Unguarded<Read>, Key, unknown, NoOptions> extends { presence: 'always' }
        ? never
        : null)
  : PatchOf<Exclude<Value, undefined>, TemplateOf<Rule>> | Clearing<Value, Rule, Key>;

type PatchOf<Model, Template> = [Template] extends [never]
  ? Model
  : Model extends Whole | string | number
    ? Model
    : Model extends object
      ? Flat<{
          [Key in keyof Model as Key & ReadKeys<Model, Template>]?: FieldPatch<
            Model[Key],
            RuleAt<Template, Key>,
            Key
          >;
        }>
      : Model;

/** What `partial` gives: each key is optional, down to arrays, and those that are only computed are gone. */
export type Patch<Model, Origin = unknown> = PatchOf<Model, TemplateOf<Origin>>;
