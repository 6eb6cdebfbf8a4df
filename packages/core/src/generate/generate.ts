import { linkNode, resolverOf } from '../engine/link';
import { FAILED, type Run } from '../engine/state';
import type { Node, Resolve } from '../plan/nodes';
import { js, Script, type Code } from './code';
import { defineEach } from './list';
import { canDefineObject, defineObject } from './object';
import { emitInline } from './step';
import { emitRun, type Unit } from './unit';

/** One script for a node and all that it reaches without passing through a closure. */
function compile(root: Node, resolve: Resolve, closures: Resolve): Run {
  const script = new Script();
  const functions = new Map<Node, Code>();

  const define = (node: Node): Code => {
    if (node.kind === 'each') return defineEach(unit, node);
    if (node.kind === 'object' && canDefineObject(node)) return defineObject(unit, node);
    // The node's own closure, around generated steps.
    return script.constant(linkNode(node, resolve));
  };
  const functionOf = (node: Node): Code => {
    if (!functions.has(node)) functions.set(node, define(node));
    return functions.get(node)!;
  };
  const unit: Unit = {
    script,
    resolve,
    closures,
    step: (node, site) => emitInline(unit, node, site) ?? emitRun(script, site, functionOf(node)),
  };

  const onFail = js`return ${script.constant(FAILED)};`;
  const inline = emitInline(unit, root, { value: js`input`, onFail });
  return script.evaluate(
    inline ? script.define(js`${inline} return input;`) : functionOf(root),
  ) as Run;
}

/** The generating engine. Gives `undefined` where code cannot be made from text. */
export function generate(plan: Node): Run | undefined {
  const closures = resolverOf(linkNode);
  let isRefused = false;
  const run = resolverOf((node, resolve) => {
    try {
      if (!isRefused) return compile(node, resolve, closures);
    } catch {
      // Also reached long after the first use, for the target of a `lazy` step.
      isRefused = true;
    }
    return closures(node);
  })(plan);
  return isRefused ? undefined : run;
}
