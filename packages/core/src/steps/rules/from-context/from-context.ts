import type { ReadField } from '../../../plan/fields';
import type { Resolve } from '../../../plan/nodes';
import { FAILED, type FieldRun } from '../../../plan/run';
import { attempt } from '../../../engines/closures/attempt';
import { blameServer } from '../../../engines/closures/fail';
import { functionAt, stepBuilder, type PlanRule } from '../../../parse/parts/scope';
import type { FromContextFunction } from '../../../types/rule';
import { callNode } from '../../combinators/call/call';
import { linkField } from '../../object/field';
import { sourcelessField } from '../../object/sourceless-field';
import { pipeNode } from '../../combinators/pipe/node';

function linkFromContext(field: ReadField, resolve: Resolve): FieldRun {
  const run = linkField({ ...field, link: undefined }, resolve);
  return (source, state, mapped) => {
    const mark = state.findings.length;
    const value = attempt(() => run(source, state, mapped), source, state);
    return value === FAILED ? blameServer(state, mark) : value;
  };
}

/**
 * A value from the context, which `step` may check and describe. It reads nothing of the source, so a
 * client cannot forge it.
 *
 * @example
 * mapper({ title: string, authorId: fromContext((viewer: Viewer) => viewer.id, integer) });
 */
export const fromContext: FromContextFunction = /* @__PURE__ */ stepBuilder(
  (read: unknown, step?: unknown) => {
    const plan: PlanRule = (key, scope, _, parseStep) => {
      const get = functionAt<(context: unknown) => unknown>(scope.at, read);
      const steps = step === undefined ? [] : [parseStep(step, scope)];
      const node = pipeNode([callNode((_, context) => get(context)), ...steps]);
      return { ...sourcelessField(key, node), readsContext: true, link: linkFromContext };
    };
    return { '~rule': plan } as never;
  },
);
