import { MappingError, type AnyStep } from '@remold/core';
import { bodyMapper, waits } from '@remold/core/adapter';
import { mergeMap, of, type OperatorFunction } from 'rxjs';
import { abortable, inOrder } from './in-order';
import type { MapWithOptions } from './options';

/** The part of an emitted value that is to be mapped, and what to emit for its model. */
interface Content {
  readonly body: unknown;
  readonly enclose: (model: unknown) => unknown;
}

type Failure = [error: MappingError, item: unknown];
type Outcome = { readonly model: unknown } | { readonly error: unknown };

/** The operator behind the public ones. A value for which `contentOf` gives nothing passes as it is. */
export function mapEmitted<Emitted>(
  mapper: AnyStep,
  { at, many, context, onError }: MapWithOptions = {},
  contentOf: (emitted: Emitted) => Content | undefined,
): OperatorFunction<Emitted, unknown> {
  const mapBody = bodyMapper(mapper, { at, many });
  let isWaiting: boolean | undefined;

  /** What to emit: the model, or nothing if `onError` took the body. */
  function settle({ body, enclose }: Content, outcome: Outcome, badItems: Failure[]): unknown[] {
    if ('model' in outcome) {
      for (const failure of badItems) onError?.(...failure);
      return [enclose(outcome.model)];
    }
    if (!onError || !(outcome.error instanceof MappingError)) throw outcome.error;
    onError(outcome.error, body);
    return [];
  }

  return inOrder((emitted) => {
    isWaiting ??= waits(mapper);
    const content = contentOf(emitted);
    if (!content) return isWaiting ? of(emitted) : [emitted];

    const current: unknown = typeof context === 'function' ? context(emitted) : context;
    // They reach `onError` afterwards, so that what it throws errors the stream.
    const badItems: Failure[] = [];
    const onBadItem = onError && ((...failure: Failure): void => void badItems.push(failure));

    if (isWaiting) {
      return abortable((signal) =>
        mapBody.async(content.body, current, { signal, onBadItem }).then(
          (model): Outcome => ({ model }),
          (error: unknown): Outcome => ({ error }),
        ),
      ).pipe(mergeMap((outcome) => settle(content, outcome, badItems)));
    }
    let outcome: Outcome;
    try {
      outcome = { model: mapBody(content.body, current, onBadItem) };
    } catch (error) {
      outcome = { error };
    }
    return settle(content, outcome, badItems);
  });
}
