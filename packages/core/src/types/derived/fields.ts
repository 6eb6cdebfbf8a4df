import type { MapperAt } from '../async-mapper';
import type { EngineName } from '../mapper';
import type { NoOptions } from '../options';
import type { Flat } from '../output';
import type { Step } from '../step';
import type { Strict } from '../strict-mapper';
import type { Pace, Waiting } from '../waits';
import type { From, OriginOf, Outlined, RulesOf, Unfolded } from './origin';

export interface DeriveOptions {
  /** Names the new mapper in schemas and reports. It does not inherit a name. */
  readonly name?: string;
}

/** What every kind of mapper has, and no other step. */
export interface AnyMapper extends Step {
  readonly engine: EngineName;
  readonly withContext: (context: never) => unknown;
}

/**
 * The compiler first checks a call without those arguments that are generic calls giving a function,
 * such as `m.compute(…)`. Until it has the mapper, this stands for it, and has every key.
 */
export type Uninferred = never;

export type ModelOf<Base> = Base extends Step<infer Model> ? Model : never;

export type KeyOf<Base> = keyof ModelOf<Base>;

export type SourceOf<Base> = Base extends
  Strict<infer Source> | { readonly '~input': (source: infer Source) => void }
  ? Source
  : Base extends (source: infer Source) => unknown
    ? Source
    : unknown;

export type ContextOf<Base> = Base extends { withContext(context: infer Context): unknown }
  ? Context
  : unknown;

export type OptionsOf<Base> =
  OriginOf<Base> extends From<unknown, infer Options> ? Options : NoOptions;

/** What of a waiting `Base` may still wait: the rules in `Origin`, or all of it where those are not known. */
export type StillWaiting<Base, Origin> = Base extends Waiting
  ? Origin extends From<unknown, unknown>
    ? RulesOf<Origin>
    : Waiting
  : never;

/** A mapper of the same kind as `Base`, with the same source and context. It waits if `Parts` do. */
export type Like<Base, Model, Origin, Parts = StillWaiting<Base, Origin>> = Base extends {
  readonly '~needs': unknown;
}
  ? MapperAt<Pace<Parts>, 'needy', Model, SourceOf<Base>, ContextOf<Base>, Origin>
  : Base extends { readonly '~source': unknown }
    ? MapperAt<Pace<Parts>, 'ready', Model, SourceOf<Base>, ContextOf<Base>, Origin>
    : MapperAt<Pace<Parts>, 'loose', Model, SourceOf<Base>, ContextOf<Base>, Origin>;

/** The origin with only the rules under `Kept`, and with those of `Added`. */
export type WithRules<Origin, Kept, Added = unknown> =
  Origin extends From<unknown, infer Options>
    ? Unfolded<RulesOf<Origin>> extends infer Rules
      ? Outlined<Flat<Pick<Rules, Kept & keyof Rules> & Added>, Options>
      : never
    : unknown;

/** What `pick` and `omit` give. */
export type Picked<Base, Key> = Like<
  Base,
  Flat<Pick<ModelOf<Base>, Key & KeyOf<Base>>>,
  WithRules<OriginOf<Base>, Key>
>;
