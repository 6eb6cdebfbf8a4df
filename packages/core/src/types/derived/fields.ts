import type { MapperAt } from '../async-mapper';
import type { Docs } from '../docs';
import type { EngineName } from '../mapper';
import type { NoOptions } from '../options';
import type { Flat } from '../output';
import type { Step } from '../step';
import type { Strict } from '../strict-mapper';
import type { Pace, Waiting } from '../async-detection';
import type { From, OriginOf, Outlined, RulesOf, Unfolded } from './origin';

export interface DeriveOptions<Key extends PropertyKey = string> {
  /** Names the new mapper in schemas and reports. It does not inherit a name. */
  readonly name?: string;
  /** Replaces the inherited description. */
  readonly description?: string;
  /** Describes fields of the new mapper. An entry replaces the inherited one for its key. */
  readonly docs?: Docs<Key>;
}

/** Matches every kind of mapper, and no other step. */
export interface AnyMapper extends Step {
  readonly engine: EngineName;
  readonly withContext: (context: never) => unknown;
}

/** Stands in for an argument such as `m.compute(…)` until it is inferred. It allows every key. */
export type Uninferred = never;

export type ModelOf<Base> = Base extends Step<infer Model> ? Model : never;

export type KeyOf<Base> = keyof ModelOf<Base>;

export type SourceOf<Base> = Base extends
  Strict<infer Source> | { readonly '~input': (source: infer Source) => void }
  ? Source
  : Base extends (source: infer Source) => unknown
    ? Source
    : unknown;

export type MapperContext<Base> = Base extends { withContext(context: infer Context): unknown }
  ? Context
  : unknown;

export type OptionsOf<Base> =
  OriginOf<Base> extends From<unknown, infer Options> ? Options : NoOptions;

/** The parts that may keep a derived mapper async: its remaining rules, or `Waiting` if unknown. */
export type AsyncParts<Base, Origin> = Base extends Waiting
  ? Origin extends From<unknown, unknown>
    ? RulesOf<Origin>
    : Waiting
  : never;

/** A mapper with the kind, source and context of `Base`. It is async if one of `Parts` is. */
export type Like<Base, Model, Origin, Parts = AsyncParts<Base, Origin>> = Base extends {
  readonly '~needs': unknown;
}
  ? MapperAt<Pace<Parts>, 'needy', Model, SourceOf<Base>, MapperContext<Base>, Origin>
  : Base extends { readonly '~source': unknown }
    ? MapperAt<Pace<Parts>, 'ready', Model, SourceOf<Base>, MapperContext<Base>, Origin>
    : MapperAt<Pace<Parts>, 'loose', Model, SourceOf<Base>, MapperContext<Base>, Origin>;

/** The origin with only the rules under `Kept`, and with those of `Added`. */
export type WithRules<Origin, Kept, Added = unknown> =
  Origin extends From<unknown, infer Options>
    ? Unfolded<RulesOf<Origin>> extends infer Rules
      ? Outlined<Flat<Pick<Rules, Kept & keyof Rules> & Added>, Options>
      : never
    : unknown;

/** The result of `pick` and `omit`. */
export type Picked<Base, Key> = Like<
  Base,
  Flat<Pick<ModelOf<Base>, Key & KeyOf<Base>>>,
  WithRules<OriginOf<Base>, Key>
>;
