import type { CallHandler, ExecutionContext } from '@nestjs/common';
import { concatMap, map, tap, type Observable } from 'rxjs';
import { clearResult, revokeClearance } from '../sealed/clearance';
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
  /** Gets each value that no mapper further in has written. */
  readonly handle: (value: unknown) => unknown;
  /** Whether what `handle` returns is mapped. */
  readonly maps: boolean;
  /** The handler's own mapper maps every value, even one that it has written before. */
  readonly isNearest: boolean;
}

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
  const settle = (value: unknown): unknown => {
    if (layer.mappedFurtherIn > 0) {
      layer.mappedFurtherIn -= 1;
      return pass(value);
    }
    revokeClearance(host);
    const replayed = !unmapped.isNearest && isReplay(host, value);
    const result = replayed ? value : unmapped.handle(value);
    if (!replayed && !unmapped.maps) return result;
    for (const each of outer) each.mappedFurtherIn += 1;
    return pass(result);
  };

  return next.handle().pipe(
    // Nest would await a promise that an observable emits, as after `map(async ...)`.
    concatMap((result) => (result instanceof Promise ? result : [result])),
    map(settle),
    tap({
      error: () => {
        revokeClearance(host);
        for (const each of outer) each.mappedFurtherIn = 0;
      },
    }),
  );
}
