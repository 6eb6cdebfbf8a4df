import type { MapperAt } from './async-mapper';
import type { FieldFunction } from './chain';
import type { Checked } from './checker/checked';
import type { TemplateHints } from './checker/hints';
import type { CheckedPath } from './checker/path';
import type { Setting } from './checker/setting';
import type { UsesContext } from './checker/strict/context-use';
import type { RegisteredContext } from './context';
import type { OriginFor } from './derived/origin';
import type { Docs } from './docs';
import type { Unknown } from './null-checks';
import type { MapperOptions, NoOptions, OptionsFor, StrictOption } from './options';
import type { Apply } from './output';
import type { Into } from './shape';
import type { AnyList, ItemOf, Present, ValueAt } from './path';
import type {
  Callback,
  ComputedFunction,
  FromContextFunction,
  Template,
  VisibleIfFunction,
} from './rule';
import type { Pace } from './async-detection';

/**
 * `loose` is `typed`, and the others are `typed.strict`. A context `declared` with `context()` is
 * always required. The `registered` one is required only if the template uses it.
 */
type Mode = 'loose' | 'declared' | 'registered';

/** `object` replaces `Step` here, or the editor would suggest a step's members as keys. */
type AnyTemplate = Template | Callback | object;

type SettingOf<In extends Mode, Options, Context> = In extends 'loose'
  ? Setting<Options, Context, 'loose'>
  : Setting<Options & StrictOption, Context, 'strict'>;

type RequiredContext<Given, Context> = Unknown extends Context
  ? unknown
  : [UsesContext<Given>] extends [never]
    ? Context | undefined
    : Context;

type MapperIn<In extends Mode, Given, Options, Source, Target, Context> =
  Into<
    Unknown extends Target
      ? Apply<Given, Source, SettingOf<In, Options, Context>['options']>
      : Target,
    Options
  > extends infer Model
    ? In extends 'loose'
      ? MapperAt<Pace<Given>, 'loose', Model, Source, Context, OriginFor<Given, Options>>
      : MapperAt<
          Pace<Given>,
          'strict',
          Model,
          Source,
          In extends 'declared' ? Context : RequiredContext<Given, Context>,
          OriginFor<Given, Options>
        >
    : never;

/**
 * The type of `typed().mapper`.
 * @tier compiler
 */
export interface TypedMapperFunction<Source, Target, Context, In extends Mode> {
  // The check is the default of a type parameter that is never inferred. In the parameter's type, it
  // would be evaluated for every candidate during inference.
  <
    const Given extends AnyTemplate | TemplateHints<Source>,
    const Options extends MapperOptions = NoOptions,
    Expected = Checked<Given, Source, Target, SettingOf<In, Options, Context>>,
    GivenDocs = Docs,
  >(
    template: [Expected] extends [never] ? Given : NoInfer<Expected> & {},
    options?: Options & OptionsFor<Given, GivenDocs>,
  ): NoInfer<MapperIn<In, Given, Options, Source, Target, Context>>;
}

type ItemOrSelf<Value> = Value extends AnyList ? Present<ItemOf<Value>> : Value;

type TypedIn<In extends Mode, Source, Target, Context> = In extends 'loose'
  ? Typed<Source, Target, Context>
  : StrictTyped<Source, Target, Context, Exclude<In, 'loose'>>;

/**
 * The type of `typed().at`.
 * @tier compiler
 */
export interface AtFunction<Source, Context, In extends Mode> {
  <const Path extends string>(
    path: Path extends CheckedPath<Path, Source, true> ? Path : CheckedPath<Path, Source, true>,
  ): TypedIn<In, ItemOrSelf<Present<ValueAt<Source, Path>>>, unknown, Context>;
}

interface Members<Source, Target, Context, In extends Mode> {
  /**
   * `mapper`, with each path checked against the source and each rule against the target.
   *
   * @example
   * const toUser = typed.strict<UserRow, User>().mapper({ id: string, city: 'address.city' });
   */
  readonly mapper: TypedMapperFunction<Source, Target, Context, In>;

  /**
   * `field`, whose first step receives the type at its path.
   *
   * @example
   * const { mapper, field } = typed.strict<UserRow>();
   * mapper({ initial: field('name', (name) => name.charAt(0)) });
   */
  readonly field: FieldFunction<Source, Context>;

  /**
   * `computed`, with typed target, source and context parameters.
   *
   * @example
   * const { mapper, computed } = typed.strict<OrderRow, Order>();
   * mapper({ net: number, gross: computed((order) => order.net * 1.2, { needs: ['net'] }) });
   */
  readonly computed: ComputedFunction<
    Unknown extends Target ? Record<string, unknown> : Target,
    Source,
    Context
  >;

  /**
   * `visibleIf`, with typed source and context parameters.
   *
   * @example
   * const { mapper, visibleIf } = typed.strict<UserRow>().context<Viewer>();
   * mapper({ email: visibleIf((user, viewer) => viewer.id === user.id, string) });
   */
  readonly visibleIf: VisibleIfFunction<Source, Context>;

  /**
   * `fromContext`, with a typed context parameter.
   *
   * @example
   * const { mapper, fromContext } = typed.strict<NewPost>().context<Viewer>();
   * mapper({ title: string, authorId: fromContext((viewer) => viewer.id) });
   */
  readonly fromContext: FromContextFunction<Context>;

  /**
   * The same functions for the object at a path, or for each item of a list there.
   *
   * @example
   * const owner = posts.at('owner');
   * posts.mapper({ owner: ['owner', { email: owner.visibleIf((user) => user.isPublic, string) }] });
   */
  readonly at: AtFunction<Source, Context, In>;

  /**
   * The same functions for a target without these keys, which are left unmapped on purpose.
   *
   * @example
   * typed.strict<UserRow, User>().without('avatar').mapper({ id: string });
   */
  readonly without: <Key extends keyof Target>(
    ...keys: Key[]
  ) => TypedIn<In, Source, Omit<Target, Key>, Context>;
}

/** The result of `typed<Source, Target>()`. */
export interface Typed<Source, Target = unknown, Context = unknown> extends Members<
  Source,
  Target,
  Context,
  'loose'
> {
  /**
   * The same functions, with the type of the context too.
   *
   * @example
   * const { mapper, visibleIf } = typed<UserRow>().context<Viewer>();
   */
  readonly context: <Given>() => Typed<Source, Target, Given>;
}

/** The result of `typed.strict<Source, Target>()`. */
export interface StrictTyped<
  Source,
  Target = unknown,
  Context = RegisteredContext,
  In extends 'declared' | 'registered' = 'registered',
> extends Members<Source, Target, Context, In> {
  /**
   * The same functions, with the type of the context. Their mappers cannot run without one.
   *
   * @example
   * const { mapper, visibleIf } = typed.strict<UserRow>().context<Viewer>();
   */
  readonly context: <Given = Context>() => StrictTyped<Source, Target, Given, 'declared'>;
}

/** @tier compiler */
export interface TypedFunction {
  <Source, Target = unknown>(): Typed<Source, Target>;

  /**
   * Like `typed`, but what would fail or leak at run time is a compile error: a `null` under a step
   * that rejects it, a copied object, a missing context.
   *
   * @example
   * const toUser = typed.strict<UserRow, User>().mapper({ id: string, bio: nullable(string) });
   */
  readonly strict: <Source, Target = unknown>() => StrictTyped<Source, Target>;
}
