import { resultKeys } from '../../../plan/questions/fields';
import type { Field } from '../../../plan/fields';
import type { FieldsCheck, ObjectNode, ObjectOptions, Resolve } from '../../../plan/nodes';
import { FAILED, type FieldLog, type FieldRun, type Run } from '../../../plan/run';
import { attempt } from '../../../engines/closures/attempt';
import { failWithPartial, mustStop } from '../../../engines/closures/fail';
import type { Fields } from '../../../engines/closures/property';
import { assemble } from '../assemble';
import { linkObject, objectNode } from '../object';
import { linkChecks } from './checks';
import { hidingUnseen } from './unseen';
import { logged, withOnly } from './withheld';

/** The function lives on the node, so that `tolerant` alone does not bundle it. */
export interface RefinedNode extends ObjectNode {
  readonly assembleRefined?: typeof assemble;
}

/** Like `assemble`, but also runs the checks and removes the withheld fields. */
function assembleRefined(
  node: ObjectNode,
  runOf: (field: Field) => FieldRun,
  checkKeys?: Run,
): Run {
  const { afterReads, afterComputed } = linkChecks(node);
  const run = assemble(
    node,
    (field) => logged(node, field, hidingUnseen(node, field, runOf)),
    (source, state) => {
      const keys = checkKeys && attempt(checkKeys, source, state);
      return afterReads(source, state) === FAILED ? FAILED : keys;
    },
  );
  const withholds = node.fields.some((field) => field.isWithheld);
  const kept = resultKeys(node);

  return (source, state) => {
    const outer = state.fieldLog;
    const log: FieldLog = (state.fieldLog = {
      values: new Map(),
      setAside: new Map(),
      touched: [],
      needed: [],
    });
    try {
      const value = run(source, state);
      const mapped = (value === FAILED ? state.partial : value) as Fields;
      for (const finding of new Set(log.needed)) if (!mustStop(state)) state.findings.push(finding);
      const ok = afterComputed(source, state) !== FAILED && value !== FAILED;
      const result = withholds ? withOnly(node, kept, mapped, ok ? log : undefined) : mapped;
      return ok ? result : failWithPartial(state, result);
    } finally {
      state.fieldLog = outer;
    }
  };
}

function linkRefined(node: ObjectNode, resolve: Resolve): Run {
  return linkObject(node, resolve, assembleRefined);
}

/** An object node that may have checks and withheld fields. Separate, so that their code is tree-shaken. */
export function refinedObjectNode(
  fields: readonly Field[],
  options: ObjectOptions,
  checks: readonly FieldsCheck[] = [],
): ObjectNode {
  const node = objectNode(fields, options);
  const isRefined = checks.length > 0 || fields.some((field) => field.isWithheld);
  if (!isRefined) return node;
  const refined: RefinedNode = { ...node, checks, link: linkRefined, assembleRefined };
  return refined;
}
