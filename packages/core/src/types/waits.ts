import type { Combined } from './output';
import type { StandardSchema } from './standard-schema';
import type { Step } from './step';

/** A mapper or a method that waits. */
export interface Waiting {
  /** Exists only as a type. */
  readonly '~waits': true;
}

/** How many `lazy` steps deep the search goes, since a template may hold itself through one. */
type MaxLazy = 3;

/** `true` if this part of a template holds `load`, `awaited` or a mapper that waits; else `never`. */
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

/**
 * Most templates that do not wait. Comparing a template with this costs the compiler almost
 * nothing, while `Waits` costs about a third more than the model alone.
 */
type Plain =
  | string
  | readonly Plain[]
  | PlainStep
  | PlainTemplate
  | PlainFunction
  | PlainRule
  | { readonly '~kind': 'check' | 'copy' };

interface PlainTemplate {
  readonly [key: string]: Plain;
}

interface PlainStep {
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
  readonly '~inner'?: Plain;
}

interface PlainFunction {
  (...parameters: never): unknown;
  readonly '~remold'?: undefined;
  readonly '~waits'?: undefined;
}

interface PlainRule {
  readonly '~rule': unknown;
  readonly '~visible'?: Plain;
  readonly '~function'?: PlainFunction;
}

/**
 * `'waits'` for a template that waits, and `string` for one that does not. While the template holds
 * a type parameter, the compiler goes by the union of the two, which is `string`. So a generic
 * function can call and return the mapper that it builds, and its callers still get the right kind.
 */
export type Pace<Given> = [Given] extends [Plain]
  ? string
  : [Waits<Given>] extends [never]
    ? string
    : 'waits';

/** Anything fits this once the compiler has worked `Paced` out, and nothing does before. */
export type OnceKnown<Paced> = Paced extends infer Known ? Known | unknown : never;
