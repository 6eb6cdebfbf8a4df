import { headOf } from '../../plan/questions/presence';
import { traitsOf } from '../../plan/questions/traits';
import type { Node } from '../../plan/nodes';
import { mapSteps, once } from '../../plan/rewrite';
import { copyNode } from '../../steps/combinators/copy/copy';
import { eachNode } from '../../steps/combinators/each/each';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { passing } from '../../steps/combinators/presence/passing';
import { presenceNode } from '../../steps/combinators/presence/node';
import { readConverted } from './converters';
import { defaultOf, emptyResults } from './empty-results';
import { orDefault } from './known-values';
import { readObject, type ReadPlace } from './object';
import { readUnion } from './unions';

const passesInput = (node: Node): boolean => ['copy', 'check'].includes(headOf(node).kind);

/** Under `awaited`, every check outside a template may be async. */
function withoutAsyncChecks(node: Node): Node {
  if (node.kind === 'object' || node.kind === 'lazy') return node;
  return node.kind === 'check' ? copyNode() : mapSteps(node, withoutAsyncChecks);
}

/** Returns the plan that reads the results of `plan`. It has no function, loader or async step. */
export function outputPlan(plan: Node): Node {
  const shared = once((node) => build(node));
  const read = (node: Node, earlier?: Node): Node =>
    earlier ? build(node, earlier) : shared(node);

  /** Whether a value may be `null` or absent is decided here, once for a field or an item. */
  const readPlace: ReadPlace = (node, isOptional) => {
    const step = read(node);
    const empties = emptyResults(node, node.acceptsMissing ? [null, undefined] : [null]);
    const keepsNull = empties.includes(null);
    if (isOptional || empties.includes(undefined))
      return passing(step, { omitsMissing: true, omitsNull: true, keepsNull });
    const makeDefault = defaultOf(node);
    if (makeDefault) return presenceNode(step, { makeDefault, keepsNull });
    return passesInput(node) && passesInput(step) ? step : passing(step, { keepsNull });
  };

  /** Reads the other values. In a pipe, `earlier` reads the value that `node` received. */
  function build(node: Node, earlier?: Node): Node {
    const inner = (step: Node): Node => read(step, earlier);
    const around = (step: Node): Node => ({ ...node, ...traitsOf(step), step }) as Node;
    switch (node.kind) {
      case 'copy':
        return earlier ?? node;
      case 'check':
        return earlier ? pipeNode([earlier, node]) : node;
      case 'convert':
        return readConverted(node, earlier);
      case 'call':
        return node.shapedLike ? read(node.shapedLike) : copyNode();
      case 'load':
      case 'schema':
        return copyNode();
      case 'pipe':
        return node.steps.reduce((before, step) => read(step, before), earlier)!;
      case 'presence':
      case 'fallback':
        return orDefault(inner(node.step), node.makeDefault);
      case 'awaited':
        return inner(withoutAsyncChecks(node.step));
      case 'annotated':
        return node.isHook ? inner(node.step) : around(inner(node.step));
      case 'bound':
      case 'redacted':
        return around(inner(node.step));
      case 'codec':
      case 'named':
      case 'otherKeys':
        return inner(node.step);
      case 'each':
        return eachNode(readPlace(node.step), node.limits);
      case 'record':
      case 'tuple':
        return mapSteps(node, (step) => readPlace(step));
      case 'lazy':
        return mapSteps(node, shared);
      case 'object':
        return node.reshape ? copyNode() : readObject(node, readPlace);
      case 'either':
      case 'variant':
      case 'when':
        return readUnion(node, inner);
    }
  }

  return readPlace(plan);
}
