import { js, Script, type Code } from './code/code';
import { emitRun, type CompilationUnit } from './code/unit';
import type { Node, Resolve } from '../../plan/nodes';
import { FAILED, type Run } from '../../plan/run';
import { linkNode, resolverOf } from '../closures/link';
import { emitterOf as usualEmitterOf } from './emitters';

type EmitterOf = typeof usualEmitterOf;

/** One script for a node and all that it reaches without passing through a closure. */
function compileScript(root: Node, resolve: Resolve, closures: Resolve, emitterOf: EmitterOf): Run {
  const script = new Script();
  const functions = new Map<Node, Code>();

  const functionOf = (node: Node, define: (unit: CompilationUnit, node: Node) => Code): Code => {
    if (!functions.has(node)) functions.set(node, define(unit, node));
    return functions.get(node)!;
  };
  const step: CompilationUnit['step'] = (node, target) => {
    const emitter = emitterOf(node);
    return 'inline' in emitter
      ? emitter.inline(unit, node, target)
      : emitRun(script, target, functionOf(node, emitter.define));
  };
  const unit: CompilationUnit = { script, resolve, closures, step };

  const emitter = emitterOf(root);
  const onFail = js`return ${script.constant(FAILED)};`;
  const main =
    'define' in emitter
      ? functionOf(root, emitter.define)
      : script.define(js`${step(root, { value: js`input`, onFail })} return input;`);
  return script.evaluate(main) as Run;
}

/** Compiles a plan to JavaScript. Returns `undefined` if the runtime forbids `new Function`. */
export function compile(plan: Node, emitterOf = usualEmitterOf): Run | undefined {
  const closures = resolverOf(linkNode);
  let isRefused = false;
  const run = resolverOf((node, resolve) => {
    try {
      if (!isRefused) return compileScript(node, resolve, closures, emitterOf);
    } catch {
      // This can also happen long after `compile` has returned, for the target of a `lazy` step.
      isRefused = true;
    }
    return closures(node);
  })(plan);
  return isRefused ? undefined : run;
}
