import type { AsIs, Optional } from '../combinators';
import type { Unknown } from '../null-checks';
import type { NoOptions } from '../options';
import type { Combined, Flat } from '../output';
import type { AnyLeaf, RuleLeaf } from '../shape';
import type { Wraps } from '../step';
import type { Outline } from './outline';

/**
 * A mapper's origin: the template and options from which `partial` and `reverse` derive their types.
 * @tier compiler
 */
export interface From<Template, Options = NoOptions> {
  readonly template: Template;
  readonly options: Options;
}

/**
 * An origin shortened for hovers. Its `template` is `never`, so that a mapper is still assignable to
 * an annotation with a full `From<Template>`.
 * @tier compiler
 */
export interface Outlined<Rules, Options = NoOptions> extends From<never, Options> {
  readonly '~rules': Rules;
}

export type RulesOf<Origin> =
  Origin extends Outlined<infer Rules, unknown>
    ? Rules
    : Origin extends From<infer Template, unknown>
      ? Template
      : never;

/** The `From` of a mapper, and `never` for other steps. */
export type OriginOf<Step> = '~origin' extends keyof Step ? Required<Step>['~origin'] : never;

/** The step inside `lazy` or `codec`. */
export type WrappedBy<Step> = Step extends Wraps<infer Inner> ? Inner : never;

/** The origin after `compute` has added these keys. */
export type WithComputedKeys<Origin, Keys extends PropertyKey> =
  Origin extends From<unknown, infer Options>
    ? Outlined<
        Flat<
          Omit<RulesOf<Origin>, Keys> & {
            [Key in Keys]: ComputedOver<Unfolded<RulesOf<Origin>>, Key>;
          }
        >,
        Options
      >
    : unknown;

/** `~replaces` is the rule that read the key before, if one did. */
type ComputedOver<Template, Key> = Key extends keyof Template
  ? Key extends ComputedKeys<Template>
    ? Template[Key]
    : { readonly '~computed': unknown; readonly '~replaces': Template[Key] }
  : { readonly '~computed': unknown };

/** The keys that a template reads and `compute` then replaces. */
export type ReplacedKeys<Template> = {
  [Key in keyof Template]: Template[Key] extends { readonly '~replaces': unknown } ? Key : never;
}[keyof Template];

export type Unguarded<Rule> = Rule extends { readonly '~visible': infer Inner }
  ? Unguarded<Inner>
  : Rule;

export type ComputedKeys<Template> = {
  [Key in keyof Template]: Unguarded<Template[Key]> extends { readonly '~computed': unknown }
    ? Key
    : never;
}[keyof Template];

/** The template behind a rule, inside any wrappers: `never` if none, `unknown` if not known. */
export type TemplateOf<Rule> = Unknown extends Rule
  ? unknown
  : Rule extends From<unknown, unknown>
    ? TemplateOf<RulesOf<Rule>>
    : Rule extends { readonly '~visible': infer Inner } | readonly [string, infer Inner]
      ? TemplateOf<Inner>
      : Rule extends Combined<infer Kind, infer Inner>
        ? Kind extends 'optional' | 'nullable' | 'default' | 'fallback' | 'awaited'
          ? TemplateOf<Inner>
          : Kind extends 'record' | 'otherKeys'
            ? Entries<Inner>
            : Kind extends 'branches'
              ? unknown
              : never
        : '~origin' extends keyof Rule
          ? TemplateOf<OriginOf<Rule>>
          : '~wraps' extends keyof Rule
            ? TemplateOf<WrappedBy<Rule>>
            : Rule extends string | readonly unknown[] | ((...parameters: never) => unknown)
              ? never
              : Rule extends AnyLeaf
                ? '~standard' extends keyof Rule
                  ? never
                  : unknown
                : Unfolded<Rule>;

/** The indexed access drops the alias, which a hover would print with the whole template. */
export type OriginFor<Template, Options> = {
  origin: Outlined<Outline<Template>, Options>;
}['origin'];

type Group = '~same' | '~optional';

type Listed<Template, Name extends Group> = Exclude<
  Template[Name & keyof Template],
  keyof Template
> &
  PropertyKey;

/** Expands the `~same` and `~optional` lists into one rule per key. A key's own rule has priority. */
export type Unfolded<Template> = [Extract<keyof Template, Group>] extends [never]
  ? Template
  : Omit<Template, Group> &
      Record<Listed<Template, '~same'>, AsIs> &
      Record<Listed<Template, '~optional'>, Optional<AsIs>>;

/**
 * Whether a rule returns a value for every source that it accepts.
 * @tier compiler
 */
export type IsAlwaysThere<Rule> =
  RuleLeaf<Rule, string, unknown, NoOptions> extends { presence: 'always' } ? true : false;

/** Whether a rule starts with `optional.strict`, so that `null` cannot unset it in a patch. */
export type RefusesNull<Rule> = Rule extends readonly [unknown, infer First, ...unknown[]]
  ? RefusesNull<First>
  : Rule extends Combined<'optional'>
    ? '~takes' extends keyof Rule
      ? true
      : false
    : false;

/** The template of a dictionary: this step applies to every key. */
export interface Entries<Step> {
  readonly '~entries': Step;
}
