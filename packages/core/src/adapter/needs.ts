import type { NeedOf } from '../types/context';

// These are shapes and not conditions, since a condition would refuse every step whose type is a
// type parameter, as in a user's own decorator or middleware.

type NoContext =
  "this mapper needs a context: give a context option of its type, or declare the app's in Register";

interface NeedsAtMost<Given, Cure extends string> {
  readonly '~needs'?: (context: Given) => void;
  readonly '~inner'?: RunsWith<Given, Cure> | string;
}

/**
 * A step that can run with the context `Given`, which is all but a strict mapper that needs more.
 * No step has `Cure`. It is there to be shown, whichever member the compiler chooses to report.
 */
export type RunsWith<Given, Cure extends string = NoContext> =
  | (object & NeedsAtMost<Given, Cure>)
  // What these hold is a value's type, not a step.
  | { readonly '~kind': 'check' | 'copy' | Cure }
  | Record<Cure, Given>;

/** The options, with `context` required. */
export type WithContext<Options extends { readonly context?: unknown }> = Options &
  Required<Pick<Options, 'context'>>;

/** What a strict mapper inside `each`, `nullable` and the like needs. */
export type InnerNeedOf<Step> = Step extends { readonly '~kind': 'check' | 'copy' }
  ? unknown
  : Step extends { readonly '~inner': infer Inner }
    ? // Such as `any`, which would nest without end.
      { readonly '~inner': Inner } extends Inner
      ? unknown
      : NeedOf<Inner> & InnerNeedOf<Inner>
    : unknown;
