import type { Unless } from './checker/setting';
import type { PromiseFault } from './checker/strict/functions';
import type { Needed, NeedsOf, NeedsOption } from './declared-needs';
import type { WithComputedKeys } from './derived/origin';
import type {
  AsyncOptions,
  BatchResult,
  Computation,
  Mapper,
  SafeResult,
  TakesList,
} from './mapper';
import type { WithComputed } from './shape';
import type { Step } from './step';

/**
 * Brands a strict mapper: the checker and the adapters compare its input with `Source`.
 * @tier compiler
 */
export interface Strict<Source> {
  readonly '~source': (source: Source) => void;
}

/** The source of a strict mapper or of its method; `unknown` for all other steps. */
export type StrictSourceOf<Step> = Step extends Strict<infer Source> ? Source : unknown;

/** Rejects a computation that returns a promise. */
export type NoPromises<Computations> = {
  readonly [Key in keyof Computations]: Computations[Key] extends (
    ...parameters: never
  ) => infer Result
    ? Unless<PromiseFault<Result>, unknown>
    : unknown;
};

/** A mapper from `typed.strict` that is ready to run: it needs no context, or was given one. */
export interface StrictMapper<Model, Source = unknown, Context = unknown, Origin = unknown>
  extends Mapper<Model, Source, Context, Origin>, Strict<Source> {
  readonly many: Mapper<Model, Source>['many'] & Strict<Iterable<Source>>;
  readonly batch: Mapper<Model, Source>['batch'] & Strict<Iterable<Source>>;

  compute<
    Computations extends Record<string, Computation<Needed<Model, Needs>, Source, Context>>,
    const Needs extends NeedsOf<Model> = undefined,
  >(
    this: void,
    computations: Computations & NoInfer<NoPromises<Computations>>,
    options?: NeedsOption<Needs, Computations[keyof Computations]>,
  ): StrictMapper<
    WithComputed<Model, Computations>,
    Source,
    Context,
    WithComputedKeys<Origin, keyof Computations>
  >;

  withContext(this: void, context: Context): StrictMapper<Model, Source, Context, Origin>;
}

/** No source matches this, and the compiler's error quotes its key. */
type NoContext = {
  readonly 'this mapper needs a context: call .withContext(context) first': never;
};

/**
 * Cannot be called directly. As a step, it receives the context of the enclosing mapper or adapter.
 * @tier compiler
 */
export interface NeedsContext<Result, Source, Context> extends Step<Result>, Strict<Source> {
  (source: NoContext): Result;
  readonly '~needs': (context: Context) => void;
  readonly '~context'?: { accept(context: Context): void };
}

type CallWithoutContext<Result> = (source: NoContext, options?: AsyncOptions) => Promise<Result>;

/** A strict mapper that cannot run until `withContext`, a parent or an adapter supplies a context. */
export interface ContextMapper<Model, Source, Context, Origin = unknown> extends NeedsContext<
  Model,
  Source,
  Context
> {
  readonly safe: NeedsContext<SafeResult<Model>, unknown, Context>;
  readonly many: TakesList & NeedsContext<Model[], Iterable<Source>, Context>;
  readonly batch: TakesList & NeedsContext<BatchResult<Model>, Iterable<Source>, Context>;
  readonly stream: (items: NoContext) => AsyncGenerator<Model>;

  /**
   * The async calls, which also need the context first.
   *
   * @example
   * await toPost.withContext(viewer).async(row);
   */
  readonly async: CallWithoutContext<Model> & {
    readonly safe: CallWithoutContext<SafeResult<Model>>;
    readonly many: CallWithoutContext<Model[]>;
    readonly batch: CallWithoutContext<BatchResult<Model>>;
  };

  /**
   * Returns a mapper with more fields, computed from the mapped ones.
   *
   * @example
   * toPost.compute({ isMine: (post, _row, viewer) => post.authorId === viewer.id }, { needs: ['authorId'] });
   */
  compute<
    Computations extends Record<string, Computation<Needed<Model, Needs>, Source, Context>>,
    const Needs extends NeedsOf<Model> = undefined,
  >(
    this: void,
    computations: Computations & NoInfer<NoPromises<Computations>>,
    options?: NeedsOption<Needs, Computations[keyof Computations]>,
  ): ContextMapper<
    WithComputed<Model, Computations>,
    Source,
    Context,
    WithComputedKeys<Origin, keyof Computations>
  >;

  /**
   * The mapper with its context, ready to run. Cheap enough for each request.
   *
   * @example
   * toUser.withContext(viewer)(row);
   */
  readonly withContext: (context: Context) => StrictMapper<Model, Source, Context, Origin>;

  /** Whether it runs as generated code or as closures. Reading this counts as its first use. */
  readonly engine: Mapper<Model>['engine'];

  readonly '~origin'?: Origin;
}

/** A context that may be `undefined` is optional. */
export type StrictMapperOf<Model, Source, Context, Origin> = undefined extends Context
  ? StrictMapper<Model, Source, Context, Origin>
  : ContextMapper<Model, Source, Context, Origin>;
