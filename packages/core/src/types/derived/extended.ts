import type { MapperAt } from '../async-mapper';
import type { Checked } from '../checker/checked';
import type { TemplateHints } from '../checker/hints';
import type { Same, Setting } from '../checker/setting';
import type { UsesContext } from '../checker/strict/context-use';
import type { RegisteredContext } from '../context';
import type { StrictOption } from '../options';
import type { Apply, Flat } from '../output';
import type { Template } from '../rule';
import type { Pace } from '../waits';
import type {
  AnyMapper,
  ContextOf,
  DeriveOptions,
  KeyOf,
  Like,
  ModelOf,
  OptionsOf,
  SourceOf,
  StillWaiting,
  WithRules,
} from './fields';
import type { OriginOf, Unfolded } from './origin';
import type { Outline } from './outline';

/** A strict mapper whose template has had no use for the application's context so far. */
type MayComeToNeedContext<Base> = unknown extends RegisteredContext
  ? false
  : Base extends { readonly '~source': unknown }
    ? Same<ContextOf<Base>, RegisteredContext | undefined>
    : false;

type SettingOf<Base> = Base extends { readonly '~source': unknown }
  ? Setting<
      OptionsOf<Base> & StrictOption,
      MayComeToNeedContext<Base> extends true ? RegisteredContext : ContextOf<Base>,
      'strict'
    >
  : Setting<OptionsOf<Base>, ContextOf<Base>, 'loose'>;

type Extended<Base, Given> = [
  Flat<Omit<ModelOf<Base>, keyof Given> & Apply<Given, SourceOf<Base>, SettingOf<Base>['options']>>,
  WithRules<OriginOf<Base>, Exclude<KeyOf<Base>, keyof Given>, Unfolded<Outline<Given>>>,
] extends [infer Model, infer Origin]
  ? MayComeToNeedContext<Base> extends true
    ? [UsesContext<Given>] extends [never]
      ? Like<Base, Model, Origin, Given | StillWaiting<Base, Origin>>
      : MapperAt<
          Pace<Given | StillWaiting<Base, Origin>>,
          'needy',
          Model,
          SourceOf<Base>,
          RegisteredContext,
          Origin
        >
    : Like<Base, Model, Origin, Given | StillWaiting<Base, Origin>>
  : never;

export interface ExtendFunction {
  // As in `TypedMapperFunction`, the check is the default of a type parameter that nothing infers.
  <
    Base extends AnyMapper,
    const Given extends Template | object | TemplateHints<SourceOf<Base>>,
    Expected = Checked<Given, SourceOf<Base>, unknown, SettingOf<Base>>,
  >(
    mapper: Base,
    template: [Expected] extends [never] ? Given : NoInfer<Expected> & {},
    options?: DeriveOptions,
  ): NoInfer<Extended<Base, Given>>;
}
