import { findOtherKeys } from '../../../plan/questions/other-keys';
import { coreOf } from '../../../plan/questions/presence';
import { hasRole } from '../../../plan/questions/roles';
import type { Field, ReadField } from '../../../plan/fields';
import type { Node, ObjectNode, OtherKeysNode, PipeNode, TupleNode } from '../../../plan/nodes';
import { isWholeSource } from '../../../plan/path';
import { mapSteps, stepsOf } from '../../../plan/rewrite';
import { consumersOf, copiesUnnamedKeys, isOpaque } from './consumers';
import { allFieldsOf, declaredByField, firstKeyOf, leadingSteps } from './declared';
import { idOf } from '../../../plan/identity';
import {
  follow,
  guardsOf,
  hasGuard,
  keyOf,
  leaving,
  readersOfField,
  relevant,
  union,
  type Reader,
} from './readers';
import { ANY_ITEM, ANY_KEY, listDepthOf, routeOf, type Hop } from './route';

/** What the rest of a plan does with the input of one step. */
interface Surroundings {
  /** The keys of that input which the enclosing templates read. */
  readonly declared: readonly string[];
  /** Rules in any branch and at any depth that guard part of that input. */
  readonly rivals: readonly Reader[];
  /** The ids of the predicates that guard the step itself. */
  readonly guards: readonly number[];
}

const ALONE: Surroundings = { declared: [], rivals: [], guards: [] };

function inside({ rivals, guards }: Surroundings, hop: Hop): Surroundings {
  return { declared: [], rivals: follow(rivals, [hop]), guards };
}

function inOtherKeys(node: OtherKeysNode, around: Surroundings): Node {
  const rivals = leaving(around.rivals);
  const named = rivals.flatMap(({ route: [hop] }) => (typeof hop === 'string' ? [hop] : []));
  const exceptsAll = rivals.some(
    ({ route: [hop], step, guards }) =>
      hop === ANY_KEY &&
      (guards.some((guard) => !around.guards.includes(guard)) ||
        (!!step && hasGuard(step) && copiesUnnamedKeys(node.step))),
  );
  // Named keys are excluded before the step runs, so their rules no longer matter inside it.
  const unnamed = rivals.filter(({ route: [hop] }) => hop === ANY_KEY);
  return {
    ...node,
    exclude: undefined,
    except: [...new Set([...node.except, ...around.declared, ...named])],
    exceptsAll,
    step: excludeIn(node.step, { declared: [], rivals: unnamed, guards: around.guards }),
  };
}

/** The rivals, relative to the input of the field's step: a list, for `[*]` or several paths. */
function rivalsOfStep({ paths, gathers }: ReadField, rivals: readonly Reader[]): Reader[] {
  return paths.flatMap((path, index) => {
    const lists = Array<Hop>(listDepthOf(path)).fill(ANY_ITEM);
    const start = gathers ? [String(index), ...lists] : lists;
    return follow(rivals, routeOf(path)).map((rival) => ({
      ...rival,
      route: [...start, ...rival.route],
    }));
  });
}

function inField(field: Field, owner: ObjectNode, around: Surroundings): Field {
  if (!field.step || !findOtherKeys(field.step)) return field;
  if (field.kind === 'computed') return { ...field, step: excludeIn(field.step, ALONE) };

  const others = allFieldsOf(owner).filter((other) => other !== field);
  // A rule that replaces another one replaces its guard too, but not the guards inside it.
  const siblings = others.flatMap((other) =>
    readersOfField(other.key === field.key ? { ...other, guards: [] } : other, owner),
  );
  const declared = field.paths.some(isWholeSource)
    ? [
        ...around.declared,
        ...(owner.options.knownKeys ?? []),
        ...others.flatMap((other) => declaredByField(other)),
      ]
    : [];
  const rivals = rivalsOfStep(field, relevant([...around.rivals, ...siblings]));
  const guards = union(around.guards, guardsOf(field));
  return { ...field, step: excludeIn(field.step, { declared, rivals, guards }) };
}

/** An earlier step may pass a guarded key along, so the rivals apply to every step. */
function inPipe(node: PipeNode, around: Surroundings): Node {
  let leading = leadingSteps(node).length;
  let { rivals } = around;
  return mapSteps(node, (step) => {
    const declared = leading-- > 0 ? around.declared : [];
    const result = excludeIn(step, { ...around, declared, rivals });
    // Guarding a foreign key does not guard the row that it loads.
    if (coreOf(step).kind === 'load')
      rivals = rivals.filter((rival) => rival.step && !consumersOf(rival.step).every(isOpaque));
    return result;
  });
}

function inTuple(node: TupleNode, around: Surroundings): Node {
  return {
    ...node,
    steps: node.steps.map((step, index) => excludeIn(step, inside(around, String(index)))),
    rest: node.rest && excludeIn(node.rest, inside(around, ANY_ITEM)),
  };
}

/** The branches of a union are each other's rivals. Any other node here has a single step. */
function inBranches(node: Node, around: Surroundings): Node {
  const declared = [...around.declared, ...('path' in node ? firstKeyOf(node.path) : [])];
  const branches = node.kind === 'lazy' ? [] : stepsOf(node);
  return mapSteps(node, (branch) => {
    const others = branches.filter((other) => other !== branch);
    const rivals = [...around.rivals, ...others.map((step) => ({ route: [], step, guards: [] }))];
    return excludeIn(branch, { ...around, declared, rivals });
  });
}

function rewrite(node: Node, around: Surroundings): Node {
  if (node.kind === 'pipe') return inPipe(node, around);
  if (!hasRole(node, 'splitter')) return inBranches(node, around);
  switch (node.kind) {
    case 'otherKeys':
      return inOtherKeys(node, around);
    case 'object':
      return { ...node, fields: node.fields.map((field) => inField(field, node, around)) };
    case 'tuple':
      return inTuple(node, around);
    case 'each':
      return { ...node, step: excludeIn(node.step, inside(around, ANY_ITEM)) };
    case 'record':
      return { ...node, step: excludeIn(node.step, inside(around, ANY_KEY)) };
  }
}

/** Equal for two copies of a node that exclude the same keys. */
function outcomeOf(copy: Node): string {
  if (copy.kind === 'lazy') return String(idOf(copy));
  const own = copy.kind === 'otherKeys' ? [union(copy.except), copy.exceptsAll] : [];
  return JSON.stringify([stepsOf(copy).map(idOf), own]);
}

interface Copies {
  /** Keeps a recursive plan finite. */
  readonly bySurroundings: Map<string, Node>;
  /** Keeps a named mapper as one schema definition wherever it excludes the same keys. */
  readonly byOutcome: Map<string, Node>;
}

const copies = /* @__PURE__ */ new WeakMap<Node, Copies>();

function excludeIn(node: Node, around: Surroundings): Node {
  if (!copies.has(node)) {
    if (!findOtherKeys(node)) return node;
    copies.set(node, { bySurroundings: new Map(), byOutcome: new Map() });
  }
  const { bySurroundings, byOutcome } = copies.get(node)!;
  const rivals = relevant(around.rivals);
  const declared = [...new Set(around.declared)];
  const guards = rivals.length ? around.guards : [];
  const key = JSON.stringify([union(declared), rivals.map(keyOf).sort(), guards]);
  if (!bySurroundings.has(key)) {
    const copy = rewrite(node, { declared, rivals, guards });
    const outcome = outcomeOf(copy);
    if (!byOutcome.has(outcome)) byOutcome.set(outcome, copy);
    bySurroundings.set(key, byOutcome.get(outcome)!);
  }
  return bySurroundings.get(key)!;
}

/** Tells each `otherKeys` of a plan which keys to exclude. A mapper that is used twice is copied. */
export function exclude(plan: Node): Node {
  return excludeIn(plan, ALONE);
}
