import type { Code } from '../../../engines/codegen/code/code';
import type { CompilationUnit } from '../../../engines/codegen/code/unit';
import type { LazyNode, Node } from '../../../plan/nodes';
import { stepsOf } from '../../../plan/rewrite';
import type { Run } from '../../../plan/run';
import { linkNode } from '../../../engines/closures/link';

// Generated code keeps each field's result on the stack, and closures do not. So a wide template
// would fill the stack long before the depth limit, unless its deeper levels run as closures.

const MAX_FIELDS_ON_STACK = 24;
const GENERATED_LEVELS = 16;

/** The most field results held on the stack at once, between this node and the next `lazy` step. */
function fieldsOnStack(node: Node, known = new Map<Node, number>()): number {
  if (node.kind === 'lazy') return 0;
  if (!known.has(node)) {
    const inner = stepsOf(node).reduce(
      (most, step) => Math.max(most, fieldsOnStack(step, known)),
      0,
    );
    known.set(node, inner + (node.kind === 'object' ? node.fields.length : 0));
  }
  return known.get(node)!;
}

export function defineLazy({ script, resolve, closures }: CompilationUnit, node: LazyNode): Code {
  const generated = linkNode(node, resolve);
  let deep: Run | undefined;
  const run: Run = (value, state) => {
    if (!state.trail || state.trail.depth < GENERATED_LEVELS) return generated(value, state);
    deep ??= fieldsOnStack(node.target()) > MAX_FIELDS_ON_STACK ? closures(node) : generated;
    return deep(value, state);
  };
  return script.constant(run);
}
