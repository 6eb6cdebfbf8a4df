import { toIssue } from '../../errors/issue';
import { createMapper } from '../../mapper/create-mapper';
import { parsePlan } from '../../parse/parse';
import type { Node } from '../../plan/nodes';
import { FAILED } from '../../plan/run';
import { toleranceOf, type Report, type TolerantNode } from '../../plan/tolerance';
import type { AsyncOptions, Mapper } from '../../types/mapper';
import type { TolerantOptions } from '../../types/tolerant';
import { hookNode } from '../narrow/hook';
import { withOneTally } from '../narrow/limited-mapper';
import { hasRecordLimit } from '../narrow/record-limit';
import { readyFor } from './ready-for';
import { unpack } from './carrier';
import { catchNode } from './catch';
import { tolerantPlan } from './tolerant-plan';

type OnIssue = TolerantOptions['onIssue'];

function deliver({ finding, action, context }: Report, onIssue: OnIssue): void {
  const { reason = finding.code, params = {} } = finding;
  onIssue({ issue: { ...toIssue(finding), reason, params }, action, context });
}

function expand({ step, onIssue }: TolerantNode): Node {
  return catchNode(tolerantPlan(step), {
    linkRecover: () => (_, state, mark) => {
      const recovered = unpack(state, mark);
      if (!recovered) return FAILED;
      for (const report of recovered.reports) deliver(report, report.onIssue ?? onIssue);
      return recovered.value;
    },
  });
}

const listMappers = /* @__PURE__ */ new WeakMap<Node, Mapper<unknown>>();

function listMapperOf(plan: Node): Mapper<unknown> {
  if (!listMappers.has(plan)) {
    const items = parsePlan(createMapper(plan).many);
    const list = hasRecordLimit(plan) ? withOneTally(items) : items;
    listMappers.set(plan, createMapper(tolerantNode(list, toleranceOf(plan)!.onIssue)));
  }
  return listMappers.get(plan)!;
}

function equip(map: Mapper<unknown>): Mapper<unknown> {
  const { compute, withContext } = map;
  const plan = parsePlan(map);
  let list: Mapper<unknown> | undefined;
  const getList = (): Mapper<unknown> =>
    (list ??=
      plan.kind === 'bound'
        ? listMapperOf(plan.step).withContext(plan.context)
        : listMapperOf(plan));

  const many = (items: unknown): unknown => readyFor(getList(), items)(items);
  const manyLater = (items: unknown, options?: AsyncOptions): unknown =>
    getList().async(items, options);

  Object.assign(map.async, { many: Object.assign(manyLater, { '~mapper': map }) });
  return Object.assign(map, {
    many: Object.assign(many, { '~mapper': map, '~remold': () => parsePlan(getList()) }),
    compute: (computations: never, options: never) =>
      equip(compute(computations, options) as Mapper<unknown>),
    withContext: (context: unknown) => equip(withContext(context)),
  });
}

export function tolerantNode(step: Node, onIssue: OnIssue): TolerantNode {
  const hook = hookNode(step, (node, resolve) => resolve(expand(node as TolerantNode)));
  return { ...hook, onIssue, expand, listMapperOf, equip };
}
