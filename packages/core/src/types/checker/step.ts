import type { AsyncCheck } from '../combinators';
import type { HasNullChecks, Undefined, Unknown } from '../null-checks';
import type { OptionOf } from '../options';
import type { After, Combined, Input, OtherValue, ValueOf, WordsOf } from '../output';
import type { AnyLeaf } from '../shape';
import type { ItemOf, Present, WantedItem } from '../path';
import type { AnyStep } from '../rule';
import type { SettledInput, Settling, StartsAwaited } from '../settled';
import type { StandardSchema } from '../standard-schema';
import type { Step } from '../step';
import type { ItemAfter, ItemAt } from '../tuple';
import type { Argument, OnTrial, Setting, Unless } from './setting';
import type { CheckedBranches } from './strict/branches';
import type { FunctionFault } from './strict/functions';
import type { TemplateFault } from './strict/nesting';
import type { DictionaryFault, LeafFault, ListFault, StrictPresenceFault } from './strict/values';
import type { CheckedTemplate } from './template';

export type AcceptsMissing<First, With extends Setting> = With['level'] extends 'trial'
  ? true
  : 'omit' extends OptionOf<With['options'], 'missing'>
    ? true
    : [Exclude<WordsOf<First>, 'nullable'>] extends [never]
      ? First extends Step
        ? false
        : First extends StandardSchema
          ? true
          : false
      : true;

export type ItemStepOf<First> =
  First extends Combined<'each', infer Item>
    ? Item
    : First extends Combined<'optional' | 'nullable' | 'default' | 'awaited', infer Inner>
      ? ItemStepOf<Inner>
      : Undefined;

/** The target if it has one fixed set of keys, and otherwise `unknown`, which skips the key check. */
export type OneShape<Wanted, Whole = Wanted> = Wanted extends unknown
  ? [Whole] extends [Wanted]
    ? string extends keyof Wanted
      ? unknown
      : Wanted
    : unknown
  : never;

/** Plain `typed` does not check items if the target is a union of a list and something else. */
type ItemTarget<Wanted, With extends Setting> = With['level'] extends 'loose'
  ? ItemOf<Wanted>
  : WantedItem<Wanted>;

type Around<Inner> = Unknown extends Inner ? unknown : { readonly '~inner': Inner };

type CheckedPlaces<Inner, List, Wanted, With extends Setting> = Inner extends readonly [
  infer Steps,
  infer Rest,
]
  ? readonly [
      {
        readonly [Index in keyof Steps]: CheckedStep<
          Steps[Index],
          ItemAt<List, Index>,
          ItemAt<Wanted, Index>,
          With
        >;
      },
      CheckedStep<Rest, ItemAfter<List, Steps>, ItemAfter<Wanted, Steps>, With>,
    ]
  : unknown;

/** The common kinds are tested first, because a look-up costs more than two tests. */
type CheckedCombinator<Kind, Inner, Extra, Value, Wanted, With extends Setting> = Kind extends
  'optional' | 'nullable' | 'default'
  ? Around<CheckedStep<Inner, Present<Value>, Wanted, With>>
  : Kind extends 'each'
    ? Unless<
        ListFault<Value, With>,
        Around<
          CheckedStep<Inner, Exclude<ItemOf<Value>, undefined>, ItemTarget<Wanted, With>, With>
        >
      >
    : Kind extends keyof CheckedByKind<never, never, never, never, never>
      ? CheckedByKind<Inner, Extra, Value, Wanted, With>[Kind]
      : unknown;

interface CheckedByKind<Inner, Extra, Value, Wanted, With extends Setting> {
  record: Unless<
    DictionaryFault<Value, With>,
    Around<CheckedStep<Inner, ValueOf<Present<Value>>, ValueOf<Present<Wanted>>, With>>
  >;
  otherKeys: Around<
    CheckedStep<
      Inner,
      Exclude<OtherValue<Present<Value>>, undefined>,
      ValueOf<Present<Wanted>>,
      With
    >
  >;
  tuple: Unless<
    ListFault<Value, With>,
    Around<CheckedPlaces<Inner, Present<Value>, Present<Wanted>, With>>
  >;
  fallback: Around<CheckedStep<Inner, Value, Wanted, OnTrial<With>>>;
  pipe: Around<CheckedSteps<Inner, Value, Wanted, With>>;
  check: { readonly '~checks'?: (value: Argument<Value>) => void };
  load: Around<CheckedStep<Inner, Present<Value>, unknown, With>>;
  awaited: Around<CheckedStep<Inner, SettledInput<Value>, Wanted, With>>;
  branches: With['level'] extends 'loose'
    ? Around<CheckedStep<Inner, unknown, Wanted, With>>
    : CheckedBranches<Inner, Extra, Value, Wanted, With>;
}

/**
 * Projects without null checks usually lack `strictFunctionTypes` too. The compiler then accepts a
 * function whose parameter requires more than its argument has.
 */
type CheckedInput<Given, Value, Expected> = HasNullChecks extends true
  ? Expected
  : [Argument<Value>] extends [Input<Given>]
    ? Expected
    : [Input<Given>] extends [Value]
      ? 'this step requires a key or a narrower type that the source does not have here'
      : Expected;

type CheckedCall<Given, Value, With extends Setting> = Given extends { readonly '~needs': unknown }
  ? {
      readonly '~source': (source: Argument<Value>) => void;
      readonly '~needs': (context: Argument<With['context']>) => void;
    }
  : Given extends { readonly '~input': unknown }
    ? CheckedInput<Given, Value, { readonly '~input': (source: Argument<Value>) => void }>
    : Given extends (value: Unknown, context: Unknown) => unknown
      ? unknown
      : Given extends (...parameters: never) => unknown
        ? CheckedInput<
            Given,
            Value,
            (value: Argument<Value>, context: Argument<With['context']>) => unknown
          >
        : unknown;

/** At the `trial` level, a mapper is checked only against the union members that it accepts. */
type Meant<Given, Value, With extends Setting> = With['level'] extends 'trial'
  ? Given extends
      | { readonly '~source': (source: infer Source) => void }
      | { readonly '~input': (source: infer Source) => void }
      | ((source: infer Source) => unknown)
    ? Unless<Extract<Value, Source>, Value>
    : Value
  : Value;

type CheckedLeaf<Given, Value, Wanted, With extends Setting> = With['level'] extends 'loose'
  ? CheckedCall<Given, Value, With>
  : '~wraps' extends keyof Given
    ? Given extends { readonly '~wraps'?: { readonly step: infer Inner } }
      ? { readonly '~wraps'?: { readonly step: CheckedStep<Inner, Value, Wanted, With> } }
      : never
    : Unless<
        LeafFault<Given, Value, With>,
        Unless<FunctionFault<Given, With>, CheckedCall<Given, Meant<Given, Value, With>, With>>
      >;

/** The expected type of a step that receives `Value` and must produce `Wanted`. */
export type CheckedStep<Given, Value, Wanted, With extends Setting> =
  Given extends Combined<infer Kind, infer Inner, infer Extra>
    ? '~takes' extends keyof Given
      ? Unless<
          StrictPresenceFault<Given, Value, With>,
          CheckedCombinator<Kind, Inner, Extra, Value, Wanted, With>
        >
      : CheckedCombinator<Kind, Inner, Extra, Value, Wanted, With>
    : Given extends AnyLeaf
      ? CheckedLeaf<Given, Value, Wanted, With>
      : Given extends readonly unknown[] | { readonly '~rule': unknown }
        ? 'a step or a template; a rule belongs right after a key'
        : Given extends AsyncCheck<unknown>
          ? keyof Given
          : Given extends object
            ? Unless<
                TemplateFault<Given, Value, With>,
                CheckedTemplate<Given, Present<Value>, OneShape<Present<Wanted>>, With>
              >
            : AnyStep;

/** A function directly before `awaited` may return a promise. */
type BeforeAwaited<First, Rest> = First extends Step
  ? First
  : true extends StartsAwaited<Rest>
    ? Settling<First>
    : First;

export type CheckedSteps<Steps, Value, Wanted, With extends Setting> = Steps extends readonly [
  infer Last,
]
  ? readonly [CheckedStep<Last, Value, Wanted, With>]
  : Steps extends readonly [infer First, ...infer Rest]
    ? readonly [
        CheckedStep<BeforeAwaited<First, Rest>, Value, unknown, With>,
        ...CheckedSteps<Rest, After<[First], Value, With['options']>, Wanted, With>,
      ]
    : Steps extends readonly unknown[]
      ? Steps
      : [];
