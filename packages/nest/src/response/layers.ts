import type { CallHandler, ExecutionContext } from '@nestjs/common';
import { catchError, concatMap, map, tap, type Observable } from 'rxjs';
import { clearResult, revokeClearance } from '../sealed/clearance';
import { andThen, observe, PendingMapping } from '../async/pending-mapping';
import { logCause } from '../module/log-cause';
import { isQueryError, refuseArgument } from '../request/bad-request';
import { isReplay, rememberMapped } from './replays';

/**
 * One interceptor's state for a call. Other interceptors may wrap or copy a mapped value, so values
 * are counted, not compared: for each that an inner layer mapped, one passes unchanged.
 */
interface Layer {
  readonly isNearest: boolean;
  mappedByInner: number;
}

/** Holds the layers on the context of a call. Shared by the ESM and CommonJS copies. */
const LAYERS = Symbol.for('remold.nest.layers');

const layersOf = (host: ExecutionContext): readonly Layer[] => Reflect.get(host, LAYERS) ?? [];

export interface Unmapped {
  /** Receives each value that no inner layer has mapped. It may return a `PendingMapping`. */
  readonly handle: (value: unknown) => unknown;
  /** Whether what `handle` returns is mapped. */
  readonly maps: boolean;
  /** The handler's own mapper maps every value, even one that it has written before. */
  readonly isNearest: boolean;
}

/** The deferred handling of one value, which runs after all earlier values have been emitted. */
type Turn = () => unknown;

const failWith =
  (error: unknown, host: ExecutionContext): Turn =>
  () => {
    if (isQueryError(error) && host.getType() === 'http')
      return refuseArgument(error, { type: 'query' }, host);
    throw error;
  };

/** Passes on what an inner layer mapped. Anything else, such as a fallback, goes to `unmapped`. */
export function throughLayer(
  host: ExecutionContext,
  next: CallHandler<unknown>,
  unmapped: Unmapped,
): Observable<unknown> {
  const outer = layersOf(host);
  const layer: Layer = { isNearest: unmapped.isNearest, mappedByInner: 0 };
  Reflect.set(host, LAYERS, [...outer, layer]);

  const pass = (value: unknown): unknown => {
    clearResult(host, value);
    rememberMapped(host, value);
    return value;
  };
  const passOutwards = (value: unknown): unknown => {
    for (const each of outer) each.mappedByInner += 1;
    return pass(value);
  };
  const settle = (value: unknown): unknown => {
    revokeClearance(host);
    const reachedMapper = layersOf(host).some(({ isNearest }) => isNearest);
    if (!unmapped.isNearest && isReplay(host, value, reachedMapper)) return passOutwards(value);
    const result = unmapped.handle(value);
    return unmapped.maps ? andThen(result, passOutwards) : result;
  };
  // The count is read on arrival, since later values may change it while this one is queued.
  const turnOf = (value: unknown): Turn => {
    if (layer.mappedByInner === 0) return () => settle(value);
    layer.mappedByInner -= 1;
    return () => pass(value);
  };

  return next.handle().pipe(
    // Nest would await a promise that an observable emits, as after `map(async ...)`.
    concatMap((result) => (result instanceof Promise ? result : [result])),
    map(turnOf),
    // Errors are queued too, or the values that are still being mapped would be lost.
    catchError((error: unknown) => [failWith(error, host)]),
    concatMap((turn) => {
      const result = turn();
      return result instanceof PendingMapping ? observe(result) : [result];
    }),
    tap({
      error: (error: unknown) => {
        logCause(error);
        revokeClearance(host);
        for (const each of outer) each.mappedByInner = 0;
      },
    }),
  );
}
