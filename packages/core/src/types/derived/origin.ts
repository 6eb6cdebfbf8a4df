import type { NoOptions } from '../options';
import type { AnyLeaf, Combined } from '../output';

/** What a mapper was made from. The types of `partial` and `reverse` are worked out from it. */
export interface From<Template, Options = NoOptions> {
  readonly template: Template;
  readonly options: Options;
}

/** The `From` of a mapper, and `never` for other steps. */
export type OriginOf<Step> = '~origin' extends keyof Step ? Required<Step>['~origin'] : never;

/** The origin after `compute` has added these keys. */
export type WithComputedKeys<Origin, Keys extends PropertyKey> =
  Origin extends From<infer Template, infer Options>
    ? From<Omit<Template, Keys> & { [Key in Keys]: ComputedOver<Template, Key> }, Options>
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

/**
 * The template that a rule's value comes from, through the steps that only hand it on. It is
 * `unknown` where that is not known, and `never` where the value comes from no template.
 */
export type TemplateOf<Rule> = unknown extends Rule
  ? unknown
  : Rule extends
        | From<infer Inner, unknown>
        | { readonly '~visible': infer Inner }
        | readonly [string, infer Inner]
    ? TemplateOf<Inner>
    : Rule extends Combined<infer Kind, infer Inner>
      ? Kind extends 'optional' | 'nullable' | 'default' | 'fallback'
        ? TemplateOf<Inner>
        : Kind extends 'branches' | 'record'
          ? unknown
          : never
      : '~origin' extends keyof Rule
        ? TemplateOf<OriginOf<Rule>>
        : Rule extends string | readonly unknown[] | ((...parameters: never) => unknown)
          ? never
          : Rule extends AnyLeaf
            ? '~standard' extends keyof Rule
              ? never
              : unknown
            : Rule;

/** The origin that the mapper functions give. */
export type OriginFor<Template, Options> = From<Template, Options>;
