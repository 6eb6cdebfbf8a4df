import type { Key } from '../../errors/issue';
import type { EachNode, Node, RecordNode, TupleNode } from '../../plan/nodes';
import { FAILED, type Run, type State } from '../../plan/run';
import type { Recovered, Report } from '../../plan/tolerance';
import { attempt } from '../../engines/closures/attempt';
import { fail, failWithPartial, placeUnder } from '../../engines/closures/fail';
import { tagOf } from '../../engines/closures/promise';
import { isObject, writeKey, type Fields } from '../../engines/closures/property';
import { hasRepeats } from '../../steps/combinators/each/unique';
import { box, contentOf } from './boxes';
import { carry, placed, takeReports, unpack } from './carrier';
import { catchNode, whenKnown } from './catch';
import { recover, type Recovery } from './recovery';

const DROPPED = /* @__PURE__ */ Symbol('dropped');

export const DROP: Recovery = { action: 'dropped', make: () => DROPPED };

/** Opens the boxes in a list or a dictionary, and leaves out what was dropped. */
function opened(collection: object, onOpen: () => void): Recovered {
  const isList = Array.isArray(collection);
  const value = isList ? ([] as unknown[]) : ({} as Fields);
  const reports: Report[] = [];
  const entries: Iterable<[Key, unknown]> = isList
    ? collection.entries()
    : Object.entries(collection);
  for (const [key, held] of entries) {
    const content = contentOf(held);
    if (content) {
      onOpen();
      for (const report of placed(content.reports, (state) => placeUnder(state, 0, key)))
        reports.push(report);
    }
    const item = content ? content.value : held;
    if (item === DROPPED) continue;
    if (Array.isArray(value)) value.push(item);
    else if (item !== undefined) writeKey(value, key as string, item);
  }
  return { value, reports };
}

interface Boxing {
  /** Makes an item that recovers succeed, with a box as its result. */
  readonly item: (step: Node, recovery?: Recovery) => Node;
  /** Wraps the node that collects those items. */
  readonly collection: (node: Node, check?: Run) => Node;
}

function boxing(): Boxing {
  // Spares good data the search for boxes. A box that an aborted call leaves behind costs only time.
  let unopened = 0;
  const open = (collection: object): Recovered => opened(collection, () => unopened--);
  const cleanPartial = (_: unknown, state: State): unknown =>
    unopened && isObject(state.partial)
      ? failWithPartial(state, open(state.partial).value)
      : FAILED;

  return {
    item: (step, recovery) =>
      catchNode(step, {
        acceptsMissing: step.acceptsMissing || !!recovery,
        linkRecover: () => (_, state, mark) => {
          const recovered = recover(state, mark, recovery);
          return recovered ? (unopened++, box(recovered, state)) : FAILED;
        },
      }),
    collection: (node, check) =>
      catchNode(node, {
        linkRecover: () => cleanPartial,
        finish: (result, state) => {
          if (!unopened) return check ? check(result, state) : result;
          const { value, reports } = open(result as object);
          return check?.(value, state) === FAILED ? FAILED : carry(state, value, reports);
        },
      }),
  };
}

const checkUnique: Run = (items, state) =>
  hasRepeats(items as unknown[], state.trail?.shared)
    ? fail(state, 'invalid_value', 'the items must be unique', { reason: 'not_unique' })
    : items;

/** A list of the wrong length is refused before any item is mapped, so it can still be mapped whole. */
function keepingAnyLength(limited: Node, unlimited: Node): Node {
  return catchNode(limited, {
    linkRecover: (resolve) => (list, state, mark) => {
      const finding = state.findings[mark];
      const isAboutLength = finding?.reason === 'too_short' || finding?.reason === 'too_long';
      // Another iterable may have no end.
      const isFinite = Array.isArray(list) || tagOf(list) === 'Set';
      if (!isAboutLength || finding.path.length || !isFinite) return FAILED;
      const own = takeReports(state, mark, 'kept');
      return whenKnown(attempt(resolve(unlimited), list, state), state, mark, (result, start) => {
        if (result !== FAILED) return carry(state, result, own);
        const items = unpack(state, start);
        return items ? carry(state, items.value, [...own, ...items.reports]) : FAILED;
      });
    },
  });
}

export function tolerantEach(node: EachNode, step: Node, recovery?: Recovery): Node {
  const { unique, ...lengths } = { ...node.limits };
  const { item, collection } = boxing();
  const items = { ...node, step: item(step, recovery), limits: undefined };
  const list = (each: Node): Node => collection(each, unique ? checkUnique : undefined);
  return (lengths.min ?? lengths.max) === undefined
    ? list(items)
    : keepingAnyLength(list({ ...items, limits: lengths }), list(items));
}

export function tolerantRecord(node: RecordNode, step: Node, recovery?: Recovery): Node {
  const { item, collection } = boxing();
  return collection({ ...node, step: item(step, recovery) });
}

/** `node` already has tolerant steps. No position is dropped, since the later ones would move. */
export function tolerantTuple(node: TupleNode): Node {
  const { item, collection } = boxing();
  const steps = node.steps.map((step) => item(step));
  return collection({ ...node, steps, rest: node.rest && item(node.rest) });
}
