import { succeedsIfMissing } from '../../plan/questions/absence';
import { actionsOf } from '../../plan/questions/presence';
import type { ComputedField, Field } from '../../plan/fields';
import { isWrapper, type Node, type ObjectNode } from '../../plan/nodes';
import { FAILED, HIDDEN, isFailed, type FieldRun, type State } from '../../plan/run';
import type { Report } from '../../plan/tolerance';
import { failThrown } from '../../engines/closures/attempt';
import { callNode } from '../../steps/combinators/call/call';
import { pipeNode } from '../../steps/combinators/pipe/node';
import { assemble } from '../../steps/object/assemble';
import { placeUnderField } from '../../steps/object/field';
import { linkObject } from '../../steps/object/object';
import type { RefinedNode } from '../../steps/object/refined/node';
import { unlessEmpty } from '../../steps/object/written-field';
import { carry, placed } from './carrier';
import { linkReportingFallback } from './fallback';
import { recover, replacementOf, watchedGuard, type Recovery } from './recovery';

/** A field that may recover, or whose step may. Engines copy fields, so this is stored on them. */
export type TolerantField = Field & {
  readonly tolerance?: { readonly plain: Field; readonly recovery?: Recovery };
};

const OMIT: Recovery = { action: 'omitted', make: () => undefined };
const LEAVE_UNCHANGED: Recovery = { action: 'omitted', make: () => HIDDEN };

/** Whether the step is declared optional, with no default to fill in its result. */
function isOmittable(node: Node): boolean {
  if (isWrapper(node)) return isOmittable(node.step);
  if (node.kind === 'lazy') return isOmittable(node.target());
  if (node.kind === 'either') return node.steps.some(isOmittable);
  if (node.kind === 'presence')
    return actionsOf(node).ifMissing === 'omit' || (!node.makeDefault && isOmittable(node.step));
  if (node.kind !== 'pipe') return false;
  const last = node.steps.findLast((step) => isOmittable(step) || succeedsIfMissing(step));
  return !!last && isOmittable(last);
}

export function recoveryOf(field: Field, mayReplace: boolean): Recovery | undefined {
  if (field.kind === 'read' && field.isPatch) return LEAVE_UNCHANGED;
  if (!field.step || !mayReplace) return undefined;
  return replacementOf(field.step) ?? (isOmittable(field.step) ? OMIT : undefined);
}

class Thrown {
  readonly cause: unknown;

  constructor(cause: unknown) {
    this.cause = cause;
  }
}

/** Moves a computed field's fallback into its step, where it is reported as any other is. */
export function withFallbackAsStep(field: ComputedField): ComputedField {
  const { compute, makeDefault, step } = field;
  if (!makeDefault) return field;
  const rethrow = callNode((outcome) => {
    if (outcome instanceof Thrown) throw outcome.cause;
    return outcome;
  });
  const fallback: Node = {
    kind: 'fallback',
    acceptsMissing: true,
    step: { ...rethrow, acceptsMissing: true },
    makeDefault,
    link: linkReportingFallback,
  };
  return {
    ...field,
    makeDefault: undefined,
    step: pipeNode(step ? [fallback, step] : [fallback]),
    compute: (mapped, source, context) => {
      try {
        return compute(mapped, source, context);
      } catch (cause) {
        return new Thrown(cause);
      }
    },
  };
}

export function withWatchedGuard(field: Field): Field {
  return field.isVisible ? { ...field, isVisible: watchedGuard(field.isVisible) } : field;
}

function recovering(field: TolerantField, run: FieldRun, collected: Report[]): FieldRun {
  if (!field.tolerance) return run;
  const { plain, recovery } = field.tolerance;

  const recoverField = (source: unknown, state: State, mark: number): unknown => {
    const recovered = recover(state, mark, recovery);
    if (!recovered) return FAILED;
    const { value, reports } = recovered;
    for (const report of placed(reports, (own) => placeUnderField(own, 0, plain, source)))
      collected.push(report);
    return plain.kind === 'read' && plain.dropsEmpty ? unlessEmpty(value) : value;
  };

  return (source, state, mapped) => {
    const mark = state.findings.length;
    try {
      const value = run(source, state, mapped);
      if (!isFailed(value)) return value;
    } catch (cause) {
      failThrown(state, cause);
    }
    return recoverField(source, state, mark);
  };
}

/** Every engine assembles an object with an issue synchronously, so its runs can share one stack. */
function tolerating(build: typeof assemble): typeof assemble {
  return (node, runOf, checkKeys) => {
    const collected: Report[] = [];
    const run = build(node, (field) => recovering(field, runOf(field), collected), checkKeys);
    return (source, state) => {
      const mark = collected.length;
      try {
        const result = run(source, state);
        return collected.length === mark || result === FAILED
          ? result
          : carry(state, result, collected.slice(mark));
      } finally {
        if (collected.length > mark) collected.length = mark;
      }
    };
  };
}

export function tolerantObject(node: ObjectNode, fields: readonly TolerantField[]): ObjectNode {
  if (!fields.some((field) => field.tolerance)) return { ...node, fields };
  const build = tolerating((node as RefinedNode).assembleRefined ?? assemble);
  return {
    ...node,
    fields,
    assembleAfterIssue: build,
    link: (self, resolve) => linkObject(self, resolve, build),
  };
}
