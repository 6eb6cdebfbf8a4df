import { findAsyncNode } from '../plan/questions/find-async-node';
import type { Node } from '../plan/nodes';
import type { MethodName, AsyncRunner } from '../plan/async';
import type { AsyncOptions, Mapper } from '../types/mapper';

const runners = /* @__PURE__ */ new WeakMap<Node, AsyncRunner | undefined>();

/** The runner of an async plan, or `undefined` for a synchronous one. */
export function asyncRunnerOf(plan: Node): AsyncRunner | undefined {
  if (!runners.has(plan)) runners.set(plan, findAsyncNode(plan)?.createRunner(plan));
  return runners.get(plan);
}

/** Builds `mapper.async`. For a synchronous plan, each method calls its synchronous counterpart. */
export function asyncMethods(map: Mapper<unknown>, plan: Node, context: unknown): object {
  const method =
    (name?: MethodName) =>
    async (input: never, options?: AsyncOptions): Promise<unknown> => {
      const signal = options?.signal;
      signal?.throwIfAborted();
      return (
        asyncRunnerOf(plan)?.call(name, input, { context, signal }) ??
        (name ? map[name] : map)(input)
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
