import {
  catchError,
  concatAll,
  defer,
  EMPTY,
  merge,
  mergeMap,
  Observable,
  Subject,
  tap,
  throwError,
  type OperatorFunction,
} from 'rxjs';

/** Runs `work` for each subscriber, and aborts it on an unsubscribe before it settles. */
export function abortable<Value>(work: (signal: AbortSignal) => Promise<Value>): Observable<Value> {
  return new Observable((subscriber) => {
    const controller = new AbortController();
    let isRunning = true;
    work(controller.signal)
      .finally(() => (isRunning = false))
      .then(
        (value) => {
          subscriber.next(value);
          subscriber.complete();
        },
        (error: unknown) => subscriber.error(error),
      );
    return () => isRunning && controller.abort();
  });
}

/**
 * Emits an array from `project` synchronously, and concatenates observables. Unlike `concatMap`, it
 * queues an error from the source behind the pending values, so they are not lost.
 */
export function inOrder<Value>(
  project: (value: Value) => unknown[] | Observable<unknown>,
): OperatorFunction<Value, unknown> {
  return (source) =>
    defer(() => {
      const queue = new Subject<Observable<unknown>>();
      const atOnce = source.pipe(
        mergeMap((value) => {
          const result = project(value);
          if (Array.isArray(result)) return result;
          queue.next(result);
          return EMPTY;
        }),
        catchError((error: unknown) => {
          queue.next(throwError(() => error));
          return EMPTY;
        }),
        tap({ complete: () => queue.complete() }),
      );
      return merge(queue.pipe(concatAll()), atOnce);
    });
}
