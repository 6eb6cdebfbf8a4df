import { onClientLeaving } from '@remold/http';
import type { Response } from 'express';

/**
 * Runs `work` with a signal that aborts when the client disconnects, after which neither callback
 * is called. If `onDone` throws, `onError` receives the error.
 */
export function unlessClientLeaves<Value>(
  res: Response,
  work: (signal: AbortSignal) => Promise<Value>,
  onDone: (value: Value) => void,
  onError: (error: unknown) => void,
): void {
  const controller = new AbortController();
  const { signal } = controller;
  const stopListening = onClientLeaving(res, () => controller.abort());
  work(signal)
    .finally(stopListening)
    .then((value) => signal.aborted || onDone(value))
    .catch((error: unknown) => signal.aborted || onError(error));
}
