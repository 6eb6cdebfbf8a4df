import type { MapperAt } from '../async-mapper';
import type { Checked } from '../checker/checked';
import type { TemplateHints } from '../checker/hints';
import type { Same, Setting } from '../checker/setting';
import type { UsesContext } from '../checker/strict/context-use';
import type { RegisteredContext } from '../context';
import type { Unknown } from '../null-checks';
import type { StrictOption } from '../options';
import type { Apply, Flat } from '../output';
import type { Template } from '../rule';
import type { Pace } from '../async-detection';
import type {
  AnyMapper,
  MapperContext,
  DeriveOptions,
  KeyOf,
  Like,
  ModelOf,
  OptionsOf,
  SourceOf,
  AsyncParts,
  WithRules,
} from './fields';
import type { OriginOf, Unfolded } from './origin';
import type { Outline } from './outline';

/** Whether `Base` is strict and does not use the registered context yet. New rules may start to. */
type MayComeToNeedContext<Base> = Unknown extends RegisteredContext
  ? false
  : Base extends { readonly '~source': unknown }
    ? Same<MapperContext<Base>, RegisteredContext | undefined>
    : false;

type InheritedSetting<Base> = Base extends { readonly '~source': unknown }
  ? Setting<
      OptionsOf<Base> & StrictOption,
      MayComeToNeedContext<Base> extends true ? RegisteredContext : MapperContext<Base>,
      'strict'
    >
  : Setting<OptionsOf<Base>, MapperContext<Base>, 'loose'>;

type Extended<Base, Given> = [
  Flat<
    Omit<ModelOf<Base>, keyof Given> &
      Apply<Given, SourceOf<Base>, InheritedSetting<Base>['options']>
  >,
  WithRules<OriginOf<Base>, Exclude<KeyOf<Base>, keyof Given>, Unfolded<Outline<Given>>>,
] extends [infer Model, infer Origin]
  ? MayComeToNeedContext<Base> extends true
    ? [UsesContext<Given>] extends [never]
      ? Like<Base, Model, Origin, Given | AsyncParts<Base, Origin>>
      : MapperAt<
          Pace<Given | AsyncParts<Base, Origin>>,
          'needy',
          Model,
          SourceOf<Base>,
          RegisteredContext,
          Origin
        >
    : Like<Base, Model, Origin, Given | AsyncParts<Base, Origin>>
  : never;

/** @tier compiler */
export interface ExtendFunction {
  // As in `TypedMapperFunction`, the check is the default of a type parameter that nothing infers.
  <
    Base extends AnyMapper,
    const Given extends Template | object | TemplateHints<SourceOf<Base>>,
    Expected = Checked<Given, SourceOf<Base>, unknown, InheritedSetting<Base>>,
  >(
    mapper: Base,
    template: [Expected] extends [never] ? Given : NoInfer<Expected> & {},
    options?: NoInfer<DeriveOptions<KeyOf<Base> | keyof Given>>,
  ): NoInfer<Extended<Base, Given>>;
}
