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

/** Tells the checker and the adapters' types to hold what they hand on against `Source`. */
export interface Strict<Source> {
  /** Exists only as a type. */
  readonly '~source': (source: Source) => void;
}

/** The source of a strict mapper or of its method; `unknown` for all other steps. */
export type StrictSourceOf<Step> = Step extends Strict<infer Source> ? Source : unknown;

/** Refuses a computation that gives a promise. */
export type Settled<Computations> = {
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

  compute<Computations extends Record<string, Computation<Needed<Model, Needs>, Source, Context>>, const Needs extends NeedsOf<Model> = undefined>(
    this: void,
    computations: Computations & NoInfer<Settled<Computations>>,
    options?: NeedsOption<Needs, Computations[keyof Computations]>,
  ): StrictMapper<
    WithComputed<Model, Computations>,
    Source,
    Context,
    WithComputedKeys<Origin, keyof Computations>
  >;

  withContext(this: void, context: Context): StrictMapper<Model, Source, Context, Origin>;
}

/** No source fits it, and the compiler's message quotes its key. */
type NoContext = {
  readonly 'this mapper needs a context: call .withContext(context) first': never;
};

/** Cannot be called. As a step, it gets the context of the mapper or the adapter around it. */
export interface NeedsContext<Result, Source, Context> extends Step<Result>, Strict<Source> {
  (source: NoContext): Result;
  /** Exists only as a type, as does `~context`. */
  readonly '~needs': (context: Context) => void;
  readonly '~context'?: { accept(context: Context): void };
}

type CallWithoutContext<Result> = (source: NoContext, options?: AsyncOptions) => Promise<Result>;

/** A mapper from `typed.strict` that cannot run until `withContext`, a parent or an adapter gives it a context. */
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
   * The calls that give a promise. Like the others, they need the context first.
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
   * A new mapper with more fields, worked out from the mapped ones.
   *
   * @example
   * toPost.compute({ isMine: (post, _row, viewer) => post.authorId === viewer.id }, { needs: ['authorId'] });
   */
  compute<Computations extends Record<string, Computation<Needed<Model, Needs>, Source, Context>>, const Needs extends NeedsOf<Model> = undefined>(
    this: void,
    computations: Computations & NoInfer<Settled<Computations>>,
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

  /** How it runs: as generated code, or as closures. Asking counts as its first use. */
  readonly engine: Mapper<Model>['engine'];

  /** Exists only as a type. */
  readonly '~origin'?: Origin;
}

/** A context that may be `undefined` need not be given. */
export type StrictMapperOf<Model, Source, Context, Origin> = undefined extends Context
  ? StrictMapper<Model, Source, Context, Origin>
  : ContextMapper<Model, Source, Context, Origin>;
