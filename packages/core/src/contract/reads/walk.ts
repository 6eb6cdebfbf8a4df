import { takesAtMost } from '../../plan/questions/function-text';
import { someNode } from '../../plan/questions/search';
import type { Field, SourceFunction } from '../../plan/fields';
import type { LazyNode, Node } from '../../plan/nodes';
import { stepsOf } from '../../plan/rewrite';
import { Place } from './source-reads';
import { itemsOf, placesIn, valuesAt, type Value } from './values';

/** Where the walk is. */
interface Position {
  /** The path of the field in the result. */
  readonly field: string;
  /** The source of the template that the field is in. */
  readonly source: Value;
  /** How many more times a recursive `lazy` step may be followed. */
  readonly depth: number;
  /** How many `lazy` steps of any kind led here. */
  readonly lazySteps: number;
  /** The later steps of the pipes around. They read the source only if this one hands it on. */
  readonly next: readonly Node[];
}

/** Only a `lazy` step that makes a new mapper on each call nests this deep without meeting itself. */
const MAX_LAZY_STEPS = 600;

const COMPUTED_CURE =
  'computed(fn, { reads: [...] }). The method .compute() has no option reads, so move such a field into the template';

const nameOf = (field: string): string => (field ? `The field "${field}"` : 'The mapper');

function markWhole(value: Value): void {
  for (const place of placesIn(value)) place.isWhole = true;
}

/** A function may use all of its input. If that is the source itself, nobody can tell what to fetch. */
function handToFunction(value: Value, { field, source }: Position): void {
  for (const place of placesIn(value)) {
    if (place !== source) place.isWhole = true;
    else {
      place.undeclared ??= `${nameOf(field)} hands the whole source to a function or a schema. Give it a path, or write computed(fn, { reads: [...] })`;
    }
  }
}

function readDeclared(source: Value, field: string, { reads }: SourceFunction, cure: string): void {
  for (const place of placesIn((reads ?? []).map((path) => valuesAt(source, path, { field })))) {
    place.isWhole = true;
    place.declaredBy ??= field;
  }
  if (reads) return;
  for (const place of placesIn(source))
    place.undeclared ??= `${nameOf(field)} has a function that may read anything. List its paths: ${cure}`;
}

function walkField(field: Field, source: Value, outer: Position): void {
  const name = outer.field ? `${outer.field}.${field.key}` : field.key;
  for (const guard of (field.isVisible && field.guards) || []) {
    if (guard.reads || !takesAtMost(guard.written, 0))
      readDeclared(source, name, guard, 'visibleIf(predicate, rule, { reads: [...] })');
  }
  if (field.kind === 'computed') {
    const { compute, declared = { written: compute } } = field;
    if (declared.reads || !takesAtMost(compute, 1))
      readDeclared(source, name, declared, COMPUTED_CURE);
    return;
  }

  const reader = { field: name, isAlternative: !field.gathers && field.paths.length > 1 };
  const found = field.paths.flatMap((path) => valuesAt(source, path, reader));
  for (const value of field.gathers ? [found] : found)
    walk(field.step, value, { ...outer, field: name, source, next: [] });
}

const recursive = /* @__PURE__ */ new WeakMap<LazyNode, boolean>();

function walkLazy(node: LazyNode, value: Value, position: Position): void {
  if (position.lazySteps >= MAX_LAZY_STEPS)
    throw new TypeError(
      'A lazy step makes a new mapper on each call. Give it one that is made once',
    );
  if (!recursive.has(node))
    recursive.set(
      node,
      someNode(node.target(), (inner) => inner === node),
    );
  const depth = position.depth - (recursive.get(node) ? 1 : 0);
  if (depth >= 0)
    walk(node.target(), value, { ...position, depth, lazySteps: position.lazySteps + 1 });
  else for (const place of placesIn(value)) place.isCut = true;
}

/** Gives the value to the next step. If there is none, it is in the result as it is. */
function handOn(value: Value, position: Position): void {
  const [step, ...next] = position.next;
  if (step) walk(step, value, { ...position, next });
  else markWhole(value);
}

/** Notes in `value` what `node` reads of it. */
function walk(node: Node, value: Value, position: Position): void {
  switch (node.kind) {
    case 'object':
      for (const field of node.fields) if (!field.isOnRequest) walkField(field, value, position);
      return;
    case 'pipe':
      return handOn(value, { ...position, next: [...node.steps, ...position.next] });
    case 'copy':
      return handOn(value, position);
    case 'check':
      handToFunction(value, position);
      return handOn(value, position);
    case 'call':
      return (node.onlyLists ? handOn : handToFunction)(value, position);
    case 'schema':
      return handToFunction(value, position);
    case 'convert':
    case 'load':
    case 'otherKeys':
    case 'record':
      return markWhole(value);
    case 'each':
      for (const item of itemsOf(value, position)) walk(node.step, item, { ...position, next: [] });
      return;
    case 'tuple':
      for (const item of itemsOf(value, position))
        for (const step of stepsOf(node)) walk(step, item, { ...position, next: [] });
      return;
    case 'lazy':
      return walkLazy(node, value, position);
    case 'variant':
    case 'when':
      for (const tag of valuesAt(value, node.path, position))
        if (node.kind === 'when' && !node.onlyCompares) handToFunction(tag, position);
      break;
    case 'annotated':
    case 'awaited':
    case 'bound':
    case 'codec':
    case 'either':
    case 'fallback':
    case 'named':
    case 'presence':
    case 'redacted':
      break;
  }
  for (const step of stepsOf(node)) walk(step, value, position);
}

export function walkPlan(plan: Node, depth: number): Place {
  const source = Object.assign(new Place(''), { isAlternative: false });
  walk(plan, source, { field: '', source, depth, lazySteps: 0, next: [] });
  return source;
}
