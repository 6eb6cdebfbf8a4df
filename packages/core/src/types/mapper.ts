import type { MappingError } from '../errors/mapping-error';
import type { MapperAt } from './async-mapper';
import type { Needed, NeedsOf, NeedsOption } from './declared-needs';
import type { OriginFor, WithComputedKeys } from './derived/origin';
import type { Docs } from './docs';
import type { HasNullChecks } from './null-checks';
import type { MapperOptions, OptionsFor } from './options';
import type { Apply } from './output';
import type { Into, WithComputed } from './shape';
import type { AnyStep } from './rule';
import type { MapperStandardIssue } from './standard-schema';
import type { Step } from './step';
import type { OnceKnown, Pace } from './async-detection';

/** The fields and items that did map. A bad item keeps its place in its list. */
export type PartialOutput<Model> = Model extends readonly (infer Item)[]
  ? (PartialOutput<Item> | undefined)[]
  : Model extends Date | ((...parameters: never) => unknown)
    ? Model
    : Model extends object
      ? { [Key in keyof Model]?: PartialOutput<Model[Key]> }
      : Model;

/** Without null checks, `!result.ok` does not narrow, so both members need the keys of a failure. */
type NoFailure = HasNullChecks extends true
  ? unknown
  : { readonly error?: undefined; readonly partial?: undefined };

export type SafeResult<Model> =
  | ({ readonly ok: true; readonly value: Model } & NoFailure)
  | {
      readonly ok: false;
      readonly error: MappingError;
      readonly partial: PartialOutput<Model> | undefined;
    };

export interface ItemFailure<Item = unknown> {
  readonly index: number;
  readonly item: Item;
  readonly error: MappingError;
}

export interface BatchResult<Model, Item = unknown> {
  readonly data: Model[];
  readonly errors: ItemFailure<Item>[];
}

/** `AbortSignal`, in a program whose libraries declare one. */
export type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Declared } }
  ? Declared
  : { readonly aborted: boolean };

export interface AsyncOptions {
  /** Rejects the call with the signal's reason. Loaders and awaited functions receive it too. */
  readonly signal?: Signal;
}

export interface StreamOptions<Item = unknown> extends AsyncOptions {
  /** For an async mapper: the most items that are loaded together. The default is 100. */
  readonly chunkSize?: number;
  /** Receives each invalid item, and the stream continues. A returned promise is awaited. */
  readonly onError?: (failure: ItemFailure<Item>) => unknown;
}

/**
 * Marks a method that accepts a whole list, so that adapters do not apply it to each item.
 * @tier compiler
 */
export interface TakesList {
  readonly '~kind': 'list';
}

/**
 * The async forms of a mapper's calls. They work unbound.
 * @tier compiler
 */
export interface AsyncCalls<Model, Source = unknown> {
  /** Resolves to the model, or rejects with a `MappingError` that lists all issues. */
  (source: Source, options?: AsyncOptions): Promise<Model>;

  /**
   * Never rejects on data, only when the signal aborts.
   *
   * @example
   * const result = await toPost.async.safe(raw);
   */
  readonly safe: (source: unknown, options?: AsyncOptions) => Promise<SafeResult<Model>>;

  /**
   * Maps a list, or rejects. Each loader receives the keys of all items together.
   *
   * @example
   * const posts = await toPost.async.many(rows, { signal });
   */
  readonly many: (items: Iterable<Source>, options?: AsyncOptions) => Promise<Model[]>;

  /**
   * Maps a list and loses no item: each is in `data` or in `errors`.
   *
   * @example
   * const { data, errors } = await toPost.async.batch(rows);
   */
  readonly batch: <Item>(
    items: Iterable<Item>,
    options?: AsyncOptions,
  ) => Promise<BatchResult<Model, Item>>;
}

export type Computation<Model, Source, Context> = {
  compute(mapped: Model, source: Source, context: Context): unknown;
}['compute'];

export type EngineName = 'compiled' | 'closures';

/** Maps one source to its model. Its methods work unbound, and it is a step in other templates. */
export interface Mapper<
  Model,
  Source = unknown,
  Context = unknown,
  Origin = unknown,
> extends Step<Model> {
  /** Returns the model, or throws a `MappingError` that lists all issues. */
  (source: Source): Model;

  /**
   * Never throws on data.
   *
   * @example
   * const result = toUser.safe(raw);
   * if (!result.ok) console.log(result.error.issues, result.partial);
   */
  readonly safe: (source: unknown) => SafeResult<Model>;

  /**
   * Maps a list, or throws; issue paths start with the index.
   *
   * @example
   * const users = toUser.many(rows);
   */
  readonly many: TakesList & ((items: Iterable<Source>) => Model[]);

  /**
   * Maps a list and loses no item: each is in `data` or in `errors`.
   *
   * @example
   * const { data, errors } = toUser.batch(rows);
   */
  readonly batch: TakesList & (<Item>(items: Iterable<Item>) => BatchResult<Model, Item>);

  /**
   * The async forms of these calls, which a template with `load` or `awaited` requires.
   *
   * @example
   * const post = await toPost.async(row);
   * const posts = await toPost.async.many(rows, { signal });
   */
  readonly async: AsyncCalls<Model, Source>;

  /**
   * Maps items lazily. It throws at an invalid item, unless `onError` is set.
   *
   * @example
   * for await (const user of toUser.stream(cursor, { onError: log })) save(user);
   */
  readonly stream: <Item>(
    items: Iterable<Item> | AsyncIterable<Item>,
    options?: StreamOptions<Item>,
  ) => AsyncGenerator<Model, void, undefined>;

  /**
   * Returns a mapper with more fields, computed from the mapped ones.
   *
   * @example
   * toIssue.compute({ isOpen: (issue) => issue.state === 'open' }, { needs: ['state'] });
   */
  compute<
    Computations extends Record<string, Computation<Needed<Model, Needs>, Source, Context>>,
    const Needs extends NeedsOf<Model> = undefined,
  >(
    this: void,
    computations: Computations,
    options?: NeedsOption<Needs, Computations[keyof Computations]>,
  ): Mapper<
    WithComputed<Model, Computations>,
    Source,
    Context,
    WithComputedKeys<Origin, keyof Computations>
  >;

  /**
   * The same mapper with a context that reaches every nested step. Cheap enough for each request.
   *
   * @example
   * toUser.withContext(viewer)(row);
   */
  withContext(this: void, context: Context): Mapper<Model, Source, Context, Origin>;

  /** Whether it runs as generated code or as closures. Reading this counts as its first use. */
  readonly engine: EngineName;

  /** Standard Schema v1. Issue paths are source paths. */
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
    ) =>
      | { readonly value: Model; readonly issues?: undefined }
      | { readonly issues: readonly MapperStandardIssue[] };
    readonly types?: { readonly input: Source; readonly output: Model } | undefined;
  };

  readonly '~context'?: { accept(context: Context): void };
  readonly '~origin'?: Origin;
}

/** @tier compiler */
export interface MapperFunction {
  <
    const Template extends AnyStep,
    const Options extends MapperOptions = Record<never, never>,
    GivenDocs = Docs,
  >(
    this: NoInfer<OnceKnown<Pace<Template>>>,
    template: Template,
    options?: Options & OptionsFor<Template, GivenDocs>,
  ): NoInfer<
    MapperAt<
      Pace<Template>,
      'loose',
      Into<Apply<Template, unknown, Options>, Options>,
      unknown,
      unknown,
      OriginFor<Template, Options>
    >
  >;

  /** For a generic template, where the compiler cannot tell yet whether it is async. */
  <
    const Template extends AnyStep,
    const Options extends MapperOptions = Record<never, never>,
    GivenDocs = Docs,
  >(
    template: Template,
    options?: Options & OptionsFor<Template, GivenDocs>,
  ): NoInfer<
    Mapper<
      Into<Apply<Template, unknown, Options>, Options>,
      unknown,
      unknown,
      OriginFor<Template, Options>
    >
  >;
}
