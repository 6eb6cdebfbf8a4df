import { findWaiting } from '../plan/questions/waits';
import type { Node } from '../plan/nodes';
import type { MethodName, Waiter } from '../plan/waiting';
import type { AsyncOptions, Mapper } from '../types/mapper';

const waiters = /* @__PURE__ */ new WeakMap<Node, Waiter | undefined>();

/** What runs the plan if it waits; else `undefined`. */
export function waiterOf(plan: Node): Waiter | undefined {
  if (!waiters.has(plan)) waiters.set(plan, findWaiting(plan)?.createWaiter(plan));
  return waiters.get(plan);
}

/** The mapper's `async`. For a plan that does not wait, each method calls its synchronous twin. */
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
  // By this mark, an adapter knows that it was given a method in place of the mapper.
  const owned = (name?: MethodName): object => Object.assign(method(name), { '~mapper': map });
  return Object.assign(owned(), {
    safe: owned('safe'),
    many: owned('many'),
    batch: owned('batch'),
  });
}
