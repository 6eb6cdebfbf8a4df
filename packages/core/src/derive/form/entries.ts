import { parsePlan } from '../../parse/parse';
import type { Node } from '../../plan/nodes';
import { createState, FAILED, type Run } from '../../plan/run';
import { attempt } from '../../engines/closures/attempt';
import { toError } from '../../engines/closures/fail';
import { linkPlan } from '../../engines/closures/link';
import { isPlainObject } from '../../engines/closures/property';
import { flatten, type Encoding, type Entry } from './flatten';
import { readingPlan, writingPlan } from './plans';
import { readBack } from './read-back';
import { refuseUndeclaredKeys } from './undeclared-keys';

interface Runs {
  readonly plan: Node;
  readonly write: Run;
  readonly read: Run;
}

const runsByMapper = /* @__PURE__ */ new WeakMap<object, Runs>();

function runsOf(mapper: object): Runs {
  if (!runsByMapper.has(mapper)) {
    const plan = parsePlan(mapper);
    runsByMapper.set(mapper, {
      plan,
      write: linkPlan(writingPlan(plan)),
      read: linkPlan(readingPlan(plan)),
    });
  }
  return runsByMapper.get(mapper)!;
}

/** The entries from which a route with `mapper` reads `model`. Throws if there are none. */
export function entriesOf(mapper: object, model: unknown, encoding: Encoding): readonly Entry[] {
  const { plan, write, read } = runsOf(mapper);
  const state = createState();
  const source = attempt(write, model, state) ?? {};
  if (source === FAILED) throw toError(state);
  if (!isPlainObject(source))
    throw new TypeError('A query or a form has named values, so the mapper must read an object');

  const flattened = flatten(source, encoding, state);
  if (flattened === FAILED) throw toError(state);
  refuseUndeclaredKeys(plan, flattened.received, state);
  readBack(read, { model, source, received: flattened.received }, state);
  if (state.findings.length) throw toError(state);
  return flattened.entries;
}
