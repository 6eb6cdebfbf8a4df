import { withKeysExcluded } from '../plan/questions/other-keys';
import { compileText } from './generate/compile';
import { hasBuiltInToJson } from './text/date';
import { engineFor, mayCompile } from '../mapper/engine';
import { methodOf, ownerOf } from '../mapper/methods';
import { asyncRunnerOf } from '../mapper/async-methods';
import { parsePlan } from '../parse/parse';
import { createState, isFailed, type Run } from '../plan/run';
import { attempt } from '../engines/closures/attempt';
import { toError } from '../engines/closures/fail';
import type { AsyncOptions } from '../types/mapper';
import type { StringifierFunction } from '../types/stringifier';
import { resultWriterOf } from './result-writer';

function runOrThrow(run: Run, source: unknown, context: unknown): unknown {
  const state = createState(context);
  const result = attempt(run, source, state);
  if (isFailed(result)) throw toError(state);
  return result;
}

/** The one-pass writer creates no Date, array or object, so it would skip a patched `toJSON`. */
function hasUnpatchedPrototypes(): boolean {
  return hasBuiltInToJson(Date.prototype) && !('toJSON' in Array.prototype);
}

/**
 * Returns a function that validates a source and writes its result as JSON in one pass. The text
 * equals `JSON.stringify`'s, with a `bigint` as a decimal string. Bad data throws a `MappingError`.
 *
 * @example
 * const usersJson = stringifier(toUser.many);
 * response.end(usersJson(rows, viewer));
 */
export const stringifier = ((step: unknown) => {
  const method = methodOf(step);
  if (ownerOf(step) && method !== 'many')
    throw new TypeError(
      'stringifier accepts a mapper, its many, or a step. For async, call stringifier(step).async',
    );
  const plan = parsePlan(step);
  const getEngine = engineFor(plan);
  const write = resultWriterOf(plan);
  let runText: Run | false | undefined;

  const stringify = (source: unknown, context?: unknown): unknown => {
    runText ??= (mayCompile() && compileText(withKeysExcluded(plan), resultWriterOf)) ?? false;
    if (!runText || !hasUnpatchedPrototypes())
      return write(runOrThrow(getEngine().run, source, context));
    const text = runOrThrow(runText, source, context);
    return text === null ? 'null' : text;
  };

  const stringifyAsync = async (
    source: unknown,
    context?: unknown,
    options?: AsyncOptions,
  ): Promise<unknown> => {
    const signal = options?.signal;
    signal?.throwIfAborted();
    const runner = asyncRunnerOf(plan);
    return runner
      ? write(await runner.call(undefined, source, { context, signal }))
      : stringify(source, context);
  };

  return Object.assign(stringify, { async: stringifyAsync });
}) as StringifierFunction;
