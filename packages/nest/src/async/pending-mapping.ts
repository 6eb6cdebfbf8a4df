import { HttpException, type ExecutionContext } from '@nestjs/common';
import { onClientLeaving, type Connection } from '@remold/http';
import { Observable } from 'rxjs';
import { clientRequestOf } from '../request/client-request';
import { rawResponseOf } from '../sealed/clearance';

/** An async mapping in progress. A synchronous mapper returns its result directly instead. */
export class PendingMapping {
  constructor(
    readonly result: Promise<unknown>,
    readonly abort: () => void,
  ) {}
}

function candidateOf(host: ExecutionContext): unknown {
  if (host.getType() === 'http') return rawResponseOf(host);
  if (host.getType() === 'ws') return host.switchToWs().getClient();
  return Reflect.get(clientRequestOf(host), 'socket');
}

/** What closes when the client leaves, if the transport has such a thing. */
function connectionOf(host: ExecutionContext): Connection | undefined {
  const candidate = Object(candidateOf(host)) as Connection;
  return typeof candidate.once === 'function' ? candidate : undefined;
}

/** Starts a mapping that is aborted when the client leaves. */
export function startMapping(
  host: ExecutionContext | undefined,
  map: (signal: AbortSignal) => Promise<unknown>,
): PendingMapping {
  const controller = new AbortController();
  let isSettled = false;
  const abort = (): void => {
    if (!isSettled) controller.abort();
  };
  const connection = host && connectionOf(host);
  const stopListening = connection && onClientLeaving(connection, abort);

  const run = async (): Promise<unknown> => {
    try {
      return await map(controller.signal);
    } catch (cause) {
      if (!controller.signal.aborted) throw cause;
      // Nest logs any other kind of error, and a client that leaves is no fault of the server.
      throw new HttpException('The client closed the request', 499, { cause });
    } finally {
      isSettled = true;
      stopListening?.();
    }
  };
  return new PendingMapping(run(), abort);
}

/** The value itself, or a promise of it for a `PendingMapping`. */
export function resultOf(mapped: unknown): unknown {
  return mapped instanceof PendingMapping ? mapped.result : mapped;
}

/** Like `then`, but synchronous unless `mapped` is a `PendingMapping`. */
export function andThen(mapped: unknown, next: (value: unknown) => unknown): unknown {
  return mapped instanceof PendingMapping
    ? new PendingMapping(mapped.result.then(next), mapped.abort)
    : next(mapped);
}

/** Like `catch`, for a function that may throw or return a `PendingMapping` that rejects. */
export function orElse(map: () => unknown, recover: (error: unknown) => unknown): unknown {
  try {
    const mapped = map();
    return mapped instanceof PendingMapping
      ? new PendingMapping(
          mapped.result.catch((error) => resultOf(recover(error))),
          mapped.abort,
        )
      : mapped;
  } catch (error) {
    return recover(error);
  }
}

/** Emits the result, and aborts the mapping on an early unsubscribe. */
export function observe({ result, abort }: PendingMapping): Observable<unknown> {
  return new Observable((subscriber) => {
    result.then(
      (value) => {
        subscriber.next(value);
        subscriber.complete();
      },
      (error: unknown) => subscriber.error(error),
    );
    return abort;
  });
}
