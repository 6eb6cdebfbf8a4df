import type { BoundNode, Node } from '../plan/nodes';
import { createState, FAILED, isFailed, type Run } from '../plan/run';
import { attempt, failThrown } from '../engines/closures/attempt';
import { toError } from '../engines/closures/fail';
import { callNode } from '../steps/combinators/call/call';
import { eachNode } from '../steps/combinators/each/each';
import { pipeNode } from '../steps/combinators/pipe/node';
import { boundNode } from '../steps/combinators/wrapper/wrapper';
import type { Mapper, StreamOptions } from '../types/mapper';
import type { StandardResult } from '../types/standard-schema';
import { batch, listOf, many, safe, streamRuns } from './collections';
import { withComputed } from './compute';
import { engineFor, type Engine } from './engine';
import { asyncMethods, asyncRunnerOf } from './async-methods';

/** What an adapter needs of a mapper or of its methods, beyond the public type. */
export interface Internals {
  /** The mapper that owns a method: `toUser` for `toUser.batch`. */
  readonly '~mapper'?: Mapper<unknown>;
  readonly '~engine'?: () => Engine;
}

/** The context from `withContext`. It is boxed, because binding `undefined` differs from not binding. */
type Bound = Pick<BoundNode, 'context'>;

type Method = (input: unknown, run: Run, context: unknown) => unknown;

function standardResult(source: unknown, run: Run, context: unknown): StandardResult<unknown> {
  const state = createState(context);
  const value = attempt(run, source, state);
  if (value !== FAILED) return { value };
  return {
    issues: state.findings.map(({ code, reason = code, params = {}, sourcePath, text }) => ({
      code,
      reason,
      params,
      path: sourcePath,
      message: text,
    })),
  };
}

/** The engine is shared by all copies that `withContext` makes, so none of them compiles again. */
function bind(plan: Node, getEngine: () => Engine, bound?: Bound): Mapper<unknown> {
  const context = bound?.context;
  let run: Run | undefined;
  // A successful call leaves the state clean, so reuse it. A new one would double a small mapper's time.
  let shared = createState(context);

  const runEarly: Run = (source, state) => {
    const engine = getEngine();
    run = engine.settled;
    return engine.run(source, state);
  };

  const map = (source: unknown): unknown => {
    const state = shared.isTaken ? (shared = createState(context)) : shared;
    state.isTaken = true;
    let value: unknown;
    try {
      // Two call sites, so that the first only ever sees one function and V8 can inline it.
      value = run ? run(source, state) : runEarly(source, state);
    } catch (cause) {
      value = failThrown(state, cause);
    }
    if (isFailed(value)) throw toError(state);
    state.isTaken = false;
    return value;
  };

  const validate = (source: unknown): unknown =>
    asyncRunnerOf(plan)
      ?.preload([source], { context })
      .then((replay) => standardResult(source, replay, context)) ??
    standardResult(source, getEngine().run, context);

  const inContext = (node: Node): Node => (bound ? boundNode(node, context) : node);

  /** A method can also be used as a step, where it receives the enclosing mapper's context. */
  const method = (
    call: Method,
    asStep = (): Node => callNode((input, outer) => call(input, getEngine().run, outer)),
  ): object =>
    Object.assign((input: unknown) => call(input, getEngine().run, context), {
      '~mapper': map,
      '~remold': () => inContext(asStep()),
    });

  Object.assign(map, {
    safe: method(safe),
    // As a step it becomes `each`, so that tools such as `partial` can see the guards inside.
    many: method(many, () => pipeNode([{ ...callNode(listOf), onlyLists: true }, eachNode(plan)])),
    batch: method(batch),
    stream: (items: AsyncIterable<unknown>, options?: StreamOptions<unknown>) =>
      asyncRunnerOf(plan)?.stream(items, context, options) ??
      streamRuns([[items, getEngine().run]], context, options),
    async: asyncMethods(map as Mapper<unknown>, plan, context),
    compute: (computations: object, options?: { needs?: readonly string[] }) =>
      createMapper(withComputed(plan, computations, options?.needs), bound),
    withContext: (next: unknown) => bind(plan, getEngine, { context: next }),
    '~standard': { version: 1, vendor: 'remold', validate },
    '~remold': () => inContext(plan),
    '~engine': getEngine,
  });
  return Object.defineProperty(map, 'engine', ENGINE) as Mapper<unknown>;
}

// Sharing one getter gives all mappers the same V8 shape, which makes them faster to create.
const ENGINE = {
  get(this: Required<Internals>): Engine['name'] {
    return this['~engine']().name;
  },
};

export function createMapper(plan: Node, bound?: Bound): Mapper<unknown> {
  return bind(plan, engineFor(plan), bound);
}
