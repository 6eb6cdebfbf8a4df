import type { Needed, NeedsOf, NeedsOption } from './declared-needs';
import type { WithComputedKeys } from './derived/origin';
import type { AsyncCalls, BatchResult, Computation, Mapper, SafeResult, TakesList } from './mapper';
import type { WithComputed } from './shape';
import type { MapperStandardIssue, StandardResult } from './standard-schema';
import type { Step } from './step';
import type {
  ContextMapper,
  NoPromises,
  Strict,
  StrictMapper,
  StrictMapperOf,
} from './strict-mapper';
import type { Waiting } from './async-detection';

type UseAsync = 'this mapper waits: call it through .async';

/**
 * An async mapper or method. Calling it directly is a compile error, but it works as a step.
 * @tier compiler
 */
export interface MustWait<Result, Source = unknown> extends Step<Result>, Waiting {
  // The `this` type rejects a source of type `any`, and the parameter rejects `rows.map(mapper)`.
  (this: UseAsync, source: UseAsync): Result;
  readonly '~input': (source: Source) => void;
}

/**
 * A mapper with `load` or `awaited` in it, which is called through `.async`.
 *
 * @example
 * const toNode: AsyncMapper<Node> = mapper({ nodes: ['id', children, each(lazy(() => toNode))] });
 */
export interface AsyncMapper<Model, Source = unknown, Context = unknown, Origin = unknown>
  extends
    MustWait<Model, Source>,
    Pick<Mapper<Model, Source, Context, Origin>, 'stream' | 'engine' | '~context' | '~origin'> {
  /**
   * Maps one source asynchronously. It also has `safe`, `many` and `batch`.
   *
   * @example
   * const post = await toPost.async(row);
   * const posts = await toPost.async.many(rows, { signal });
   */
  readonly async: AsyncCalls<Model, Source>;

  /** Pass this to an adapter. To call it, use `async.safe`. */
  readonly safe: MustWait<SafeResult<Model>>;
  /** Pass this to an adapter. To call it, use `async.many`. */
  readonly many: TakesList & MustWait<Model[], Iterable<Source>>;
  /** Pass this to an adapter. To call it, use `async.batch`. */
  readonly batch: TakesList & MustWait<BatchResult<Model>, Iterable<unknown>>;

  /**
   * Returns a mapper with more fields, computed from the mapped and loaded ones.
   *
   * @example
   * toPost.compute({ isPopular: (post) => post.likes > 100 }, { needs: ['likes'] });
   */
  compute<
    Computations extends Record<string, Computation<Needed<Model, Needs>, Source, Context>>,
    const Needs extends NeedsOf<Model> = undefined,
  >(
    this: void,
    computations: Computations,
    options?: NeedsOption<Needs, Computations[keyof Computations]>,
  ): AsyncMapper<
    WithComputed<Model, Computations>,
    Source,
    Context,
    WithComputedKeys<Origin, keyof Computations>
  >;

  /**
   * The same mapper with a context that reaches every nested step and loader.
   *
   * @example
   * await toPost.withContext(viewer).async(row);
   */
  withContext(this: void, context: Context): AsyncMapper<Model, Source, Context, Origin>;

  /** Standard Schema v1. Issue paths are source paths. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Promise<StandardResult<Model, MapperStandardIssue>>;
    readonly types?: { readonly input: Source; readonly output: Model } | undefined;
  };
}

/** An async `StrictMapper`. */
export interface AsyncStrictMapper<Model, Source = unknown, Context = unknown, Origin = unknown>
  extends AsyncMapper<Model, Source, Context, Origin>, Strict<Source> {
  readonly many: AsyncMapper<Model, Source>['many'] & Strict<Iterable<Source>>;
  readonly batch: AsyncMapper<Model, Source>['batch'] & Strict<Iterable<Source>>;

  compute<
    Computations extends Record<string, Computation<Needed<Model, Needs>, Source, Context>>,
    const Needs extends NeedsOf<Model> = undefined,
  >(
    this: void,
    computations: Computations & NoInfer<NoPromises<Computations>>,
    options?: NeedsOption<Needs, Computations[keyof Computations]>,
  ): AsyncStrictMapper<
    WithComputed<Model, Computations>,
    Source,
    Context,
    WithComputedKeys<Origin, keyof Computations>
  >;

  withContext(this: void, context: Context): AsyncStrictMapper<Model, Source, Context, Origin>;
}

/** An async `ContextMapper`. */
export interface AsyncContextMapper<Model, Source, Context, Origin = unknown>
  extends Omit<ContextMapper<Model, Source, Context, Origin>, 'compute' | 'withContext'>, Waiting {
  (source: 'this mapper waits and needs a context: call .withContext(context).async'): Model;

  /**
   * Returns a mapper with more fields, computed from the mapped and loaded ones.
   *
   * @example
   * toPost.compute({ isMine: (post, _row, viewer) => post.author.id === viewer.id }, { needs: ['author'] });
   */
  compute<
    Computations extends Record<string, Computation<Needed<Model, Needs>, Source, Context>>,
    const Needs extends NeedsOf<Model> = undefined,
  >(
    this: void,
    computations: Computations & NoInfer<NoPromises<Computations>>,
    options?: NeedsOption<Needs, Computations[keyof Computations]>,
  ): AsyncContextMapper<
    WithComputed<Model, Computations>,
    Source,
    Context,
    WithComputedKeys<Origin, keyof Computations>
  >;

  /**
   * The mapper with its context, ready to run through `.async`.
   *
   * @example
   * await toPost.withContext(viewer).async(row);
   */
  readonly withContext: (context: Context) => AsyncStrictMapper<Model, Source, Context, Origin>;
}

/**
 * `loose` is a non-strict mapper. A strict one is `ready` to run or is `needy` of a context; `strict`
 * chooses between those two by whether the context may be `undefined`.
 */
export type MapperKind = 'loose' | 'strict' | 'ready' | 'needy';

/**
 * Selects the sync or async mapper interface of a kind. `Paced` is a result of `Pace`.
 * @tier compiler
 */
export type MapperAt<Paced, Kind extends MapperKind, Model, Source, Context, Origin> =
  // Distributing makes the compiler use the constraint of a `Pace` that is still generic.
  Paced extends unknown
    ? string extends Paced
      ? Kind extends 'loose'
        ? Mapper<Model, Source, Context, Origin>
        : Kind extends 'strict'
          ? StrictMapperOf<Model, Source, Context, Origin>
          : Kind extends 'ready'
            ? StrictMapper<Model, Source, Context, Origin>
            : ContextMapper<Model, Source, Context, Origin>
      : Kind extends 'loose'
        ? AsyncMapper<Model, Source, Context, Origin>
        : [Kind, undefined] extends ['ready', unknown] | ['strict', Context]
          ? AsyncStrictMapper<Model, Source, Context, Origin>
          : AsyncContextMapper<Model, Source, Context, Origin>
    : never;
