import { findWaiting } from '../plan/questions/waits';
import type { Node } from '../plan/nodes';
import type { MethodName, Waiter } from '../plan/waiting';
import type { AsyncOptions, Mapper } from '../types/mapper';

const waiters = /* @__PURE__ */ new WeakMap<Node, Waiter | undefined>();

/** The runner of an async plan, or `undefined` for a synchronous one. */
export function waiterOf(plan: Node): Waiter | undefined {
  if (!waiters.has(plan)) waiters.set(plan, findWaiting(plan)?.createWaiter(plan));
  return waiters.get(plan);
}

/** Builds `mapper.async`. For a synchronous plan, each method calls its synchronous counterpart. */
export function asyncMethods(map: Mapper<unknown>, plan: Node, context: unknown): object {
  const method =
    (name?: MethodName) =>
    async (input: never, options?: AsyncOptions): Promise<unknown> => {
      const signal = options?.signal;
      signal?.throwIfAborted();
      return (
        waiterOf(plan)?.call(name, input, { context, signal }) ?? (name ? map[name] : map)(input)
      );
    };
  // `~mapper` lets an adapter detect that it was passed a method instead of the mapper.
  const owned = (name?: MethodName): object => Object.assign(method(name), { '~mapper': map });
  return Object.assign(owned(), {
    safe: owned('safe'),
    many: owned('many'),
    batch: owned('batch'),
  });
}
