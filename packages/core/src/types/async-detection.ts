import type { Combined } from './output';
import type { StandardSchema } from './standard-schema';
import type { Step } from './step';

/**
 * Brands an async mapper or method.
 * @tier compiler
 */
export interface Waiting {
  readonly '~waits': true;
}

/** The search stops after this many `lazy` steps, because a template may contain itself. */
type MaxLazy = 3;

/**
 * `true` if `Given` contains `load`, `awaited` or an async mapper, and otherwise `never`.
 * @tier compiler
 */
export type Waits<Given, Lazy extends unknown[] = []> = Given extends object
  ? Given extends readonly (infer Part)[]
    ? Waits<Part, Lazy>
    : string extends keyof Given
      ? never
      : Given extends Waiting | { readonly '~kind': 'load' | 'awaited' }
        ? true
        : Waits<PartsOf<Given, Lazy>, '~wraps' extends keyof Given ? [...Lazy, unknown] : Lazy>
  : never;

type PartsOf<Given, Lazy extends unknown[]> =
  Given extends Combined<infer Kind, infer Inner>
    ? Kind extends 'check' | 'copy'
      ? never
      : Inner
    : Given extends { readonly '~wraps'?: { readonly step: infer Inner } } & Step
      ? Lazy['length'] extends MaxLazy
        ? never
        : Inner
      : Given extends Step | StandardSchema | ((...parameters: never) => unknown)
        ? never
        : Given extends { readonly '~visible': infer Inner }
          ? Inner
          : Given extends { readonly '~rule': unknown; readonly '~function'?: infer Compute }
            ? Extract<Compute, Waiting>
            : Given[keyof Given];

/** Matches most sync templates almost for free, while `Waits` adds a third to the model's cost. */
type Sync =
  | string
  | readonly Sync[]
  | SyncStep
  | SyncTemplate
  | SyncFunction
  | SyncRule
  | { readonly '~kind': 'check' | 'copy' };

interface SyncTemplate {
  readonly [key: string]: Sync;
}

interface SyncStep {
  readonly '~remold': unknown;
  readonly '~waits'?: undefined;
  readonly '~wraps'?: undefined;
  readonly '~kind'?:
    | 'each'
    | 'record'
    | 'tuple'
    | 'otherKeys'
    | 'optional'
    | 'nullable'
    | 'default'
    | 'fallback'
    | 'pipe'
    | 'branches';
  readonly '~inner'?: Sync;
}

interface SyncFunction {
  (...parameters: never): unknown;
  readonly '~remold'?: undefined;
  readonly '~waits'?: undefined;
}

interface SyncRule {
  readonly '~rule': unknown;
  readonly '~visible'?: Sync;
  readonly '~function'?: SyncFunction;
}

/**
 * `'waits'` for an async template, and `string` for a sync one. For a generic template the compiler
 * uses the union of both, which is `string`. A generic function can therefore call the mapper that it
 * builds, and its callers still get the right kind.
 * @tier compiler
 */
export type Pace<Given> = [Given] extends [Sync]
  ? string
  : [Waits<Given>] extends [never]
    ? string
    : 'waits';

/** Accepts anything once `Paced` is resolved, and nothing while it is generic. It selects an overload. */
export type OnceKnown<Paced> = Paced extends infer Known ? Known | unknown : never;
