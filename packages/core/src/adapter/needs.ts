import type { NeedOf } from '../types/context';

// These are object types, because a conditional type would reject every generic step, as in a user's
// own decorator or middleware.

type NoContextMessage =
  "this mapper needs a context: give a context option of its type, or declare the app's in Register";

interface NeedsAtMost<Given, Message extends string> {
  readonly '~needs'?: (context: Given) => void;
  readonly '~inner'?: RunsWith<Given, Message> | string;
}

/**
 * Any step except a strict mapper that needs more context than `Given`. `Message` matches no step: it
 * is in each member so that the compiler's error quotes it.
 * @tier adapter
 */
export type RunsWith<Given, Message extends string = NoContextMessage> =
  | (object & NeedsAtMost<Given, Message>)
  // For these kinds, `~inner` is a value's type and not a step.
  | { readonly '~kind': 'check' | 'copy' | Message }
  | Record<Message, Given>;

/**
 * The options, with `context` required.
 * @tier adapter
 */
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
