import type { Issue } from '../errors/issue';
import { MappingError } from '../errors/mapping-error';
import { parsePlan } from '../parse/parse';
import type { Node } from '../plan/nodes';
import { keysAssumedOfSecond } from '../plan/questions/function-text';
import { someNode } from '../plan/questions/search';
import type { AnyStep } from '../types/rule';
import { ownerOf } from './prepare';

type UserFunction = (...parameters: never) => unknown;

/** The functions of a node that receive the context as their second argument. */
function functionsOf(node: Node): UserFunction[] {
  if (node.kind === 'call') return [node.call];
  if (node.kind === 'check') return [node.predicate];
  if (node.kind === 'when') return [node.test];
  if (node.kind === 'load') return [node.loader.fetch];
  if (node.kind !== 'object') return [];
  return [
    ...node.fields.flatMap(({ guards = [] }) => guards.map(({ written }) => written)),
    ...(node.checks ?? []).map(({ predicate }) => predicate),
  ];
}

/** The engine's message, if the issue comes from reading a property of `undefined`. */
function readOfUndefined({ cause }: Issue): string[] {
  if (cause instanceof MappingError) return cause.issues.flatMap(readOfUndefined);
  return cause instanceof TypeError && cause.message.includes('undefined') ? [cause.message] : [];
}

/**
 * Whether a step that ran with no context failed for that reason. `failure` is the `MappingError` of
 * a bad request, or the error that `requestMapper` or `responseMapper` threw. For a bad request it
 * needs proof, since the client's input may just as well be what was `undefined`.
 *
 * @tier adapter
 * @example
 * if (!makeContext && lacksContext(toUser, failure)) throw new Error('Set the option context');
 */
export function lacksContext(step: AnyStep, failure: unknown): boolean {
  const isBadRequest = failure instanceof MappingError;
  const error = isBadRequest ? failure : (Object(failure) as Error).cause;
  if (!(error instanceof MappingError)) return false;
  const messages = error.issues.flatMap(readOfUndefined);
  if (isBadRequest && !messages.length) return false;

  const isToBlame = (call: UserFunction): boolean =>
    isBadRequest
      ? keysAssumedOfSecond(call).some((key) => messages.some((text) => text.includes(`'${key}'`)))
      : messages.length > 0 && call.length > 1;
  const hasFieldToBlame = (node: Node): boolean =>
    node.kind === 'object' &&
    node.fields.some((field) =>
      field.kind === 'read'
        ? field.readsContext && error.issues.some(({ path }) => path.at(-1) === field.key)
        : messages.length > 0 && (field.declared?.written ?? field.compute).length > 2,
    );
  return someNode(
    parsePlan(ownerOf(step) ?? step),
    (node) => functionsOf(node).some(isToBlame) || (!isBadRequest && hasFieldToBlame(node)),
    ['bound'],
  );
}
