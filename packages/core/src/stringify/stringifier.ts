import { withKeysExcluded } from '../plan/questions/other-keys';
import { compileText } from './generate/compile';
import { writesIso } from './text/date';
import { engineFor, mayCompile } from '../mapper/engine';
import { methodOf, ownerOf } from '../mapper/methods';
import { waiterOf } from '../mapper/waiting';
import { parsePlan } from '../parse/parse';
import { createState, isFailed, type Run } from '../plan/run';
import { attempt } from '../engines/closures/attempt';
import { toError } from '../engines/closures/fail';
import type { AsyncOptions } from '../types/mapper';
import type { StringifierFunction } from '../types/stringifier';
import { resultWriterOf } from './result-writer';

function resultOf(run: Run, source: unknown, context: unknown): unknown {
  const state = createState(context);
  const result = attempt(run, source, state);
  if (isFailed(result)) throw toError(state);
  return result;
}

/** Text that is written with no Date, array or object in hand cannot ask one for its `toJSON`. */
function hasUsualPrototypes(): boolean {
  return writesIso(Date.prototype) && !('toJSON' in Array.prototype);
}

/**
 * Gives a function that checks a source and writes the JSON of its result in one pass. The text is
 * that of `JSON.stringify`, with a `bigint` as decimal text. Bad data throws the mapper's `MappingError`.
 *
 * @example
 * const usersJson = stringifier(toUser.many);
 * response.end(usersJson(rows, viewer));
 */
export const stringifier = ((step: unknown) => {
  const method = methodOf(step);
  if (ownerOf(step) && method !== 'many')
    throw new TypeError(
      'stringifier takes a mapper, its many, or a step. To wait, call its own .async',
    );
  const plan = parsePlan(step);
  const getEngine = engineFor(plan);
  const write = resultWriterOf(plan);
  let runText: Run | false | undefined;

  const stringify = (source: unknown, context?: unknown): unknown => {
    runText ??= (mayCompile() && compileText(withKeysExcluded(plan))) ?? false;
    if (!runText || !hasUsualPrototypes()) return write(resultOf(getEngine().run, source, context));
    const text = resultOf(runText, source, context);
    return text === null ? 'null' : text;
  };

  const later = async (
    source: unknown,
    context?: unknown,
    options?: AsyncOptions,
  ): Promise<unknown> => {
    const signal = options?.signal;
    signal?.throwIfAborted();
    const waiter = waiterOf(plan);
    return waiter
      ? write(await waiter.call(undefined, source, { context, signal }))
      : stringify(source, context);
  };

  return Object.assign(stringify, { async: later });
}) as StringifierFunction;
