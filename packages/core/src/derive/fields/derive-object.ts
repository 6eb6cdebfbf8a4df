import { resultKeys } from '../../plan/questions/fields';
import { traitsOf } from '../../plan/questions/traits';
import { quote } from '../../errors/format';
import { isWrapper, type Node, type ObjectNode } from '../../plan/nodes';
import { wrap } from '../../steps/combinators/wrapper/wrapper';
import type { DeriveOptions } from '../../types/derived/fields';
import type { Docs } from '../../types/docs';
import type { Mapper } from '../../types/mapper';
import { derive } from '../derive';

type Change = (node: ObjectNode) => ObjectNode;

/** Changes the object inside a plan's wrappers. `caller` names the public function, for messages. */
export function changeObject(caller: string, plan: Node, change: Change): Node {
  // A codec is not unwrapped, since its encoder expects the original fields.
  if (isWrapper(plan) && plan.kind !== 'codec') {
    const step = changeObject(caller, plan.step, change);
    return { ...plan, ...traitsOf(step), step };
  }
  if (plan.kind === 'object' && !plan.reshape) return change(plan);
  if (plan.kind === 'pipe' && plan.changeObject) return plan.changeObject(change);
  throw new TypeError(`${caller} needs a mapper made from a template`);
}

function unnamed(plan: Node): Node {
  if (plan.kind === 'named') return unnamed(plan.step);
  return isWrapper(plan) ? { ...plan, step: unnamed(plan.step) } : plan;
}

function withMoreDocs(node: ObjectNode, docs: Docs | undefined): ObjectNode {
  if (docs === undefined) return node;
  return { ...node, options: { ...node.options, docs: { ...node.options.docs, ...docs } } };
}

/** Derives a mapper with different fields. The name is dropped, since it identifies one schema. */
export function deriveShape(
  caller: string,
  from: unknown,
  { name, description, docs }: DeriveOptions = {},
  change: Change,
): Mapper<unknown> {
  return derive(from, (plan) => {
    const changed = unnamed(changeObject(caller, plan, (node) => withMoreDocs(change(node), docs)));
    const described = description
      ? wrap(changed, { kind: 'annotated', annotations: { description } })
      : changed;
    return name ? wrap(described, { kind: 'named', name }) : described;
  });
}

/** A misspelt key would let a field through `omit`, or past a check. */
export function knownKeys(caller: string, node: ObjectNode, keys: unknown): Set<string> {
  if (!Array.isArray(keys)) throw new TypeError(`${caller} needs a list of keys`);
  const known = resultKeys(node);
  const given = new Set(keys.map(String));
  for (const key of given) {
    if (!known.has(key)) throw new TypeError(`${caller}: the mapper has no field ${quote(key)}`);
  }
  return given;
}
