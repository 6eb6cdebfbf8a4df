import type { HasNullChecks, Undefined, Unknown } from './null-checks';
import type { NoOptions, OptionOf } from './options';
import type { Apply, Chain, Combined, Flat, WordsOf } from './output';
import type { Alternatives, IsOptionalPath, KeysOf, Member, ReadFrom } from './path';
import type { SourceFor } from './settled';
import type { AsWritten, Spell } from './source-case';
import type { StandardSchema } from './standard-schema';
import type { Step, Wraps } from './step';

export type SameKey<Key, Options> = Spell<
  `${Key & (string | number)}`,
  OptionOf<Options, 'sourceCase'>
>;

/** Camel and Pascal case may keep an acronym's capitals, so a source with only that key is read there. */
export type SameKeyIn<Source, Key, Options> = 'sourceCase' extends keyof Options
  ? Options['sourceCase'] extends infer Case extends 'camel' | 'pascal'
    ? SameKey<Key, Options> extends KeysOf<Source>
      ? SameKey<Key, Options>
      : AsWritten<Key, Case> extends KeysOf<Source>
        ? AsWritten<Key, Case>
        : SameKey<Key, Options>
    : SameKey<Key, Options>
  : Key extends string
    ? Key
    : `${Key & number}`;

/** Distinguishes a step from a nested template, by the same test as at run time. */
export type AnyLeaf = Step | StandardSchema | ((...parameters: never) => unknown);

/** A rule's value type, and whether its key can be omitted. */
interface Leaf<Value, Presence extends 'always' | 'absent' | 'hidden'> {
  value: Value;
  presence: Presence;
}

type LeafOf<Value, Omits> = Leaf<
  Exclude<Value, Undefined>,
  true extends Omits | (Unknown extends Value ? false : Undefined extends Value ? true : false)
    ? 'absent'
    : 'always'
>;

type Omits<Steps, Marked, Options> = Steps extends readonly [infer First, ...unknown[]]
  ? 'default' extends WordsOf<First>
    ? false
    : 'optional' extends WordsOf<First>
      ? true
      : Omits<[], Marked, Options>
  : Marked | ('omit' extends OptionOf<Options, 'missing'> ? true : false);

/** Without null checks, a result's type has no `undefined`, so the steps must show that it may be absent. */
type EndsAbsent<Steps> = HasNullChecks extends true
  ? never
  : Steps extends readonly [...infer Earlier, infer Last]
    ? 'default' extends WordsOf<Last>
      ? never
      : ReturnsAbsent<Last> | EndsAbsent<Earlier>
    : never;

type ReturnsAbsent<Given> =
  Given extends Combined<infer Kind, infer Inner>
    ? Kind extends 'optional' | 'otherKeys'
      ? true
      : Kind extends 'pipe'
        ? EndsAbsent<Inner>
        : Kind extends 'nullable' | 'fallback' | 'awaited' | 'branches'
          ? EachEndsAbsent<Inner>
          : never
    : '~wraps' extends keyof Given
      ? Given extends Wraps<infer Inner>
        ? EachEndsAbsent<Inner>
        : never
      : never;

type EachEndsAbsent<Branch> = Branch extends unknown ? EndsAbsent<[Branch]> : never;

/** A `?` after `[*]`, or `missing: 'omit'`, makes items optional, even with no source type. */
type WithAbsentItems<Steps, Path, Options> = Path extends `${string}[*]${infer Rest}`
  ? true extends
      IsOptionalAnywhere<Rest> | ('omit' extends OptionOf<Options, 'missing'> ? true : false)
    ? Steps extends readonly [infer First, ...infer Later]
      ? [WithOptionalItem<First>, ...Later]
      : Steps
    : Steps
  : Steps;

type IsOptionalAnywhere<Path> = Path extends `${string}?${string}` ? true : false;

type WithOptionalItem<First> =
  First extends Combined<infer Kind, infer Inner, infer Extra>
    ? Kind extends 'each'
      ? Combined<'each', Combined<'optional', Inner>>
      : Kind extends 'optional' | 'nullable' | 'default'
        ? Combined<Kind, WithOptionalItem<Inner>, Extra>
        : First
    : First;

// The compiler caches a type by its arguments. These two depend on neither the key nor the source, so
// all fields with the same steps over the same type share one result.
export type StepsLeaf<Steps, Value, IsMarked, Options> = LeafOf<
  Chain<Steps, Value, Options>,
  Omits<Steps, IsMarked, Options> | EndsAbsent<Steps>
>;

export type StepLeaf<Rule, Value, Options> = LeafOf<
  Apply<Rule, Exclude<Value, Undefined>, Options>,
  Omits<[Rule], false, Options> | EndsAbsent<[Rule]>
>;

type ReadLeaf<From, Steps, Source, Options> = From extends `${string}${'[' | '?'}${string}`
  ? StepsLeaf<
      WithAbsentItems<Steps, From, Options>,
      ReadFrom<Source, From>,
      IsOptionalPath<From>,
      Options
    >
  : StepsLeaf<
      Steps,
      ReadFrom<Source, From>,
      From extends string ? false : IsOptionalPath<From>,
      Options
    >;

export type RuleLeaf<Rule, Key, Source, Options> = Rule extends AnyLeaf
  ? StepLeaf<Rule, Member<Source, SameKeyIn<Source, Key, Options>>, Options>
  : Rule extends string
    ? ReadLeaf<Rule, [], Source, Options>
    : Rule extends readonly [infer From, ...infer Steps]
      ? ReadLeaf<From, Steps, SourceFor<Steps, Source, From>, Options>
      : Rule extends { readonly '~computed': infer Value }
        ? LeafOf<Value, false>
        : Rule extends { readonly '~visible': infer Inner }
          ? Leaf<Written<RuleLeaf<Inner, Key, Source, Options>, Options>, 'hidden'>
          : Rule extends Alternatives<string>
            ? ReadLeaf<Rule, [], Source, Options>
            : Leaf<Shape<Rule, Source, Options>, 'always'>;

type AbsentAs<Options> =
  | ('null' extends OptionOf<Options, 'absent'> ? null : never)
  | ('undefined' extends OptionOf<Options, 'absent'> ? undefined : never);

/** The type of a key's value when the key is present. */
export type Written<Given, Options> =
  Given extends Leaf<infer Value, infer Presence>
    ? Value | (Presence extends 'absent' ? AbsentAs<Options> : never)
    : never;

export type MayLackKey<Given, Options> = Given extends { presence: 'always' }
  ? false
  : Given extends { presence: 'hidden' }
    ? true
    : OptionOf<Options, 'absent'> extends 'null' | 'undefined'
      ? false
      : true;

type Assemble<Leaves, Options> = Flat<
  // The first member only puts the keys in template order.
  { -readonly [Key in keyof Leaves]?: unknown } & {
    -readonly [
      Key in keyof Leaves as true extends MayLackKey<Leaves[Key], Options> ? never : Key
    ]: Written<Leaves[Key], Options>;
  } & {
    -readonly [
      Key in keyof Leaves as true extends MayLackKey<Leaves[Key], Options> ? Key : never
    ]?: Written<Leaves[Key], Options>;
  }
>;

/** The result of a template. */
export type Shape<Template, Source, Options> = string extends keyof Template
  ? Record<string, unknown>
  : Assemble<{ [Key in keyof Template]: RuleLeaf<Template[Key], Key, Source, Options> }, Options>;

/** The model with computed fields added. One that can be `undefined` is an optional key. */
export type WithComputed<Model, Computations> = Extend<
  Model,
  Assemble<
    {
      [Key in keyof Computations]: LeafOf<
        Computations[Key] extends (...parameters: never) => infer Value ? Value : never,
        false
      >;
    },
    NoOptions
  >
>;

type Extend<Model, Added> = Flat<
  ([keyof Model & keyof Added] extends [never] ? Model : Omit<Model, keyof Added>) & Added
>;

/** With `into`, the class itself where it covers the fields, so that hovers show its name. */
export type Into<Fields, Options> = Options extends { readonly into: new () => infer Instance }
  ? Instance extends Fields
    ? Instance
    : Instance & Fields
  : Fields;
