import type { CallHandler, ExecutionContext } from '@nestjs/common';
import { catchError, concatMap, map, tap, type Observable } from 'rxjs';
import { clearResult, revokeClearance } from '../sealed/clearance';
import { andThen, observe, Waiting } from '../waiting/waiting';
import { isReplay, rememberMapped } from './replays';

/**
 * One interceptor's view of a call. Another interceptor may wrap or copy a mapped value on its way
 * out, so values are counted instead of compared: one passes for each that was mapped further in.
 */
interface Layer {
  mappedFurtherIn: number;
}

/** Holds the layers on the context of a call. Shared by the ESM and CommonJS copies. */
const LAYERS = Symbol.for('remold.nest.layers');

export interface Unmapped {
  /** Gets each value that no mapper further in has written. It may give a `Waiting`. */
  readonly handle: (value: unknown) => unknown;
  /** Whether what `handle` returns is mapped. */
  readonly maps: boolean;
  /** The handler's own mapper maps every value, even one that it has written before. */
  readonly isNearest: boolean;
}

/** What becomes of a value once those before it have gone out. */
type Turn = () => unknown;

const failWith =
  (error: unknown): Turn =>
  () => {
    throw error;
  };

/** Passes on what an inner mapper wrote, and gives all else, such as a fallback, to `unmapped`. */
export function throughLayer(
  host: ExecutionContext,
  next: CallHandler<unknown>,
  unmapped: Unmapped,
): Observable<unknown> {
  const outer: readonly Layer[] = Reflect.get(host, LAYERS) ?? [];
  const layer: Layer = { mappedFurtherIn: 0 };
  Reflect.set(host, LAYERS, [...outer, layer]);

  const pass = (value: unknown): unknown => {
    clearResult(host, value);
    rememberMapped(host, value);
    return value;
  };
  const passOutwards = (value: unknown): unknown => {
    for (const each of outer) each.mappedFurtherIn += 1;
    return pass(value);
  };
  const settle = (value: unknown): unknown => {
    revokeClearance(host);
    if (!unmapped.isNearest && isReplay(host, value)) return passOutwards(value);
    const result = unmapped.handle(value);
    return unmapped.maps ? andThen(result, passOutwards) : result;
  };
  // Counted as a value arrives. By its turn, the count may be that of a value behind it.
  const turnOf = (value: unknown): Turn => {
    if (layer.mappedFurtherIn === 0) return () => settle(value);
    layer.mappedFurtherIn -= 1;
    return () => pass(value);
  };

  return next.handle().pipe(
    // Nest would await a promise that an observable emits, as after `map(async ...)`.
    concatMap((result) => (result instanceof Promise ? result : [result])),
    map(turnOf),
    // An error takes its turn too, or the values that still wait would be lost.
    catchError((error: unknown) => [failWith(error)]),
    concatMap((turn) => {
      const result = turn();
      return result instanceof Waiting ? observe(result) : [result];
    }),
    tap({
      error: () => {
        revokeClearance(host);
        for (const each of outer) each.mappedFurtherIn = 0;
      },
    }),
  );
}
