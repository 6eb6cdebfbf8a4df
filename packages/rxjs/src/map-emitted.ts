import { MappingError, type AnyStep } from '@remold/core';
import { bodyMapper, waits } from '@remold/core/adapter';
import { mergeMap, of, type OperatorFunction } from 'rxjs';
import { abortable, inOrder } from './in-order';
import type { MapWithOptions } from './options';

/** The part of an emitted value to map, and a function that wraps the result for emitting. */
interface Content {
  readonly body: unknown;
  readonly enclose: (model: unknown) => unknown;
}

type Failure = [error: MappingError, item: unknown];
type Outcome = { readonly model: unknown } | { readonly error: unknown };

/** Implements both operators. If `contentOf` returns `undefined`, the value passes unchanged. */
export function mapEmitted<Emitted>(
  mapper: AnyStep,
  { at, many, context, onError }: MapWithOptions = {},
  contentOf: (emitted: Emitted) => Content | undefined,
): OperatorFunction<Emitted, unknown> {
  const mapBody = bodyMapper(mapper, { at, many });
  let isAsync: boolean | undefined;

  /** Returns the values to emit: the model, or none if `onError` handled the failure. */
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
    isAsync ??= waits(mapper);
    const content = contentOf(emitted);
    if (!content) return isAsync ? of(emitted) : [emitted];

    const current: unknown = typeof context === 'function' ? context(emitted) : context;
    // Collected and reported after mapping, so that an exception from `onError` errors the stream.
    const badItems: Failure[] = [];
    const onBadItem = onError && ((...failure: Failure): void => void badItems.push(failure));

    if (isAsync) {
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
