import type { Node } from '../../plan/nodes';
import { isFailed, type State } from '../../plan/run';
import { hookNode, isHook, type Hook, type LinkHook } from './hook';

interface Kept {
  readonly context: unknown;
  readonly result: unknown;
}

interface Queue {
  readonly kept: Kept[];
  next: number;
}

/** What the user's functions returned in a first pass, by step and input, in the order of the calls. */
export class KeptResults {
  #queues: Map<Node, Map<unknown, Queue>> | undefined;

  add(step: Node, input: unknown, kept: Kept): void {
    const byInput = this.#queues?.get(step) ?? new Map<unknown, Queue>();
    (this.#queues ??= new Map()).set(step, byInput);
    const queue = byInput.get(input);
    if (queue) queue.kept.push(kept);
    else byInput.set(input, { kept: [kept], next: 0 });
  }

  reuse(step: Node, input: unknown, context: unknown): Kept | undefined {
    const queue = this.#queues?.get(step)?.get(input);
    const kept = queue?.kept[queue.next];
    if (!kept || !Object.is(kept.context, context)) return undefined;
    queue.next++;
    return kept;
  }
}

export interface KeepingState extends State {
  readonly keepIn?: KeptResults;
  readonly reuseFrom?: KeptResults;
}

interface KeepingNode extends Hook {
  /** Identifies the step in both passes, since `step` may be a different copy in each. */
  readonly original: Node;
}

const linkKeeping: LinkHook = (node, resolve) => {
  const { step, original } = node as KeepingNode;
  const run = resolve(step);
  return (input, state) => {
    const { keepIn, reuseFrom, context } = state as KeepingState;
    const { result } = reuseFrom?.reuse(original, input, context) ?? { result: run(input, state) };
    if (!isFailed(result)) keepIn?.add(original, input, { context, result });
    return result;
  };
};

export function keepsResults(node: Node): boolean {
  return isHook(node, linkKeeping);
}

/** Caches a step's results from the first pass, so that the second does not run it again. */
export function keepingResults(step: Node): Node {
  const node: KeepingNode = { ...hookNode(step, linkKeeping), original: step };
  return node;
}
