import { attempt } from '../engine/attempt';
import { toError, toResult } from '../engine/fail';
import { linkPlan } from '../engine/link';
import { createState, FAILED, type Run } from '../engine/state';
import { mapperNode } from '../plan/build';
import type { MapperNode, Node } from '../plan/nodes';
import type { Mapper, SafeResult, StreamOptions } from '../types/mapper';
import type { StandardResult } from '../types/standard-schema';
import { batch, many, stream } from './collections';
import { withComputed } from './compute';

/** Lets an adapter get from `toUser.batch` back to `toUser`, to hand it a context. */
export interface Method {
  readonly '~mapper'?: Mapper<unknown>;
}

/** `run` is shared by all copies that `withContext` makes, so none of them links again. */
function bind(plan: Node, getRun: () => Run, bound: MapperNode['bound']): Mapper<unknown> {
  const context = bound?.context;

  const map = (source: unknown): unknown => {
    const state = createState(context);
    const value = attempt(getRun(), source, state);
    if (value === FAILED) throw toError(state);
    return value;
  };

  const safe = (source: unknown): SafeResult<unknown> => {
    const state = createState(context);
    return toResult(attempt(getRun(), source, state), state);
  };

  const validate = (source: unknown): StandardResult<unknown> => {
    const state = createState(context);
    const value = attempt(getRun(), source, state);
    if (value !== FAILED) return { value };
    return {
      issues: state.findings.map(({ reason, sourcePath }) => ({
        message: reason,
        path: sourcePath,
      })),
    };
  };

  const method = <Call extends object>(call: Call): Call => Object.assign(call, { '~mapper': map });

  return Object.assign(map, {
    safe: method(safe),
    many: method((items: unknown) => many(items, getRun(), context)),
    batch: method((items: unknown) => batch(items, safe)),
    stream: (items: AsyncIterable<unknown>, options?: StreamOptions<unknown>) =>
      stream(items, getRun(), context, options),
    compute: (computations: object) => createMapper(withComputed(plan, computations), bound),
    withContext: (next: unknown) => bind(plan, getRun, { context: next }),
    '~standard': { version: 1, vendor: 'remold', validate },
    '~remold': () => mapperNode(plan, { bound }),
  }) as unknown as Mapper<unknown>;
}

export function createMapper(plan: Node, bound?: MapperNode['bound']): Mapper<unknown> {
  let run: Run | undefined;
  return bind(plan, () => (run ??= linkPlan(plan)), bound);
}
