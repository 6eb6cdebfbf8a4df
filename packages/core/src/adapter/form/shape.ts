import type { Key } from '../../errors/issue';
import type { Field } from '../../plan/fields';
import type { Node, ObjectNode } from '../../plan/nodes';
import type { Path } from '../../plan/path';
import { coreOf } from '../../plan/questions/presence';

/** The most items in a list of a query or a form, unless its `each` has a higher `max`. */
export const MAX_ITEMS = 1000;

/** What is left of a path, and the step at its end. Without a step, any value may be wanted. */
interface PathReader extends Path {
  readonly kind: 'path';
  readonly step?: Node | undefined;
}

type Reader = Node | PathReader;

const ANY_VALUE: PathReader = { kind: 'path', keys: [] };

/** What a plan expects at one place of its source. The branches of a union are merged. */
/** Whether the next step of a pipe decides the shape. `split` accepts the list that its `each` does. */
function passesOn(step: Node): boolean {
  const core = coreOf(step);
  return core.kind === 'convert'
    ? core.name === 'split'
    : core.kind === 'check' || core.kind === 'copy';
}

export class Shape {
  /** A function or a schema sees the value, and may read any part of it. */
  isOpen = false;
  /** A template reads the value, rather than only paths that lead through it. */
  isTemplate = false;
  /** That template reports unknown keys. */
  isStrict = false;
  /** Items are read by position, so a gap in the indexes must not move the later ones. */
  hasPositions = false;
  /** A key such as `filter[owner]` is declared, which a parser may have nested. */
  hasBracketedKeys = false;
  maxItems = MAX_ITEMS;

  readonly #byKey = new Map<string, Reader[]>();
  readonly #byPosition = new Map<number, Reader[]>();
  readonly #ofItems: Reader[] = [];
  readonly #ofAllKeys: Reader[] = [];
  readonly #ofOtherKeys: Reader[] = [];
  readonly #added = new Set<Reader>();

  constructor(readers: readonly Reader[]) {
    for (const reader of readers) this.#add(reader);
  }

  get keys(): Iterable<string> {
    return this.#byKey.keys();
  }

  get isList(): boolean {
    return this.hasPositions || this.#ofItems.length > 0;
  }

  /** Keys that no rule names are read too, by `record` or `otherKeys`. */
  get isDictionary(): boolean {
    return this.#ofAllKeys.length + this.#ofOtherKeys.length > 0;
  }

  get isObject(): boolean {
    return this.isTemplate || this.isDictionary || this.#byKey.size > 0;
  }

  declares(key: string): boolean {
    return this.#byKey.has(key);
  }

  at(key: string): Shape {
    const readers = [...(this.#byKey.get(key) ?? this.#ofOtherKeys), ...this.#ofAllKeys];
    return shapeOf(this.isOpen && !readers.length ? [ANY_VALUE] : readers);
  }

  item(index: number): Shape {
    const readers = [...(this.#byPosition.get(index) ?? []), ...this.#ofItems];
    return shapeOf(this.isOpen && !readers.length ? [ANY_VALUE] : readers);
  }

  #add(reader: Reader): void {
    if (this.#added.has(reader)) return;
    this.#added.add(reader);
    for (const next of this.#note(reader)) if (next) this.#add(next);
  }

  /** Records what the reader expects, and returns the readers that it passes the same value to. */
  #note(reader: Reader): readonly (Reader | undefined)[] {
    switch (reader.kind) {
      case 'path':
        return this.#notePath(reader);
      case 'object':
        return this.#noteTemplate(reader);
      case 'each':
        this.#ofItems.push(reader.step);
        this.maxItems = Math.max(this.maxItems, reader.limits?.max ?? 0);
        return [];
      case 'tuple':
        reader.steps.forEach((step, index) => this.#expect(index, step));
        if (reader.rest) this.#ofItems.push(reader.rest);
        return [];
      case 'record':
        this.#ofAllKeys.push(reader.step);
        return [];
      case 'otherKeys':
        this.#ofOtherKeys.push(reader.step.kind === 'record' ? reader.step.step : ANY_VALUE);
        for (const key of reader.except) this.#expect(key);
        return [];
      case 'pipe': {
        const last = reader.steps.findIndex((step) => !passesOn(step));
        return last < 0 ? reader.steps : reader.steps.slice(0, last + 1);
      }
      case 'either':
        return reader.steps;
      case 'variant':
        this.#expectTag(reader.path);
        return [...reader.cases.values(), reader.otherwise];
      case 'when':
        if (reader.onlyCompares) this.#expectTag(reader.path);
        else this.#add({ ...reader.path, kind: 'path' });
        return [reader.matched, reader.otherwise];
      case 'lazy':
        return [reader.target()];
      case 'annotated':
      case 'awaited':
      case 'bound':
      case 'codec':
      case 'fallback':
      case 'named':
      case 'presence':
      case 'redacted':
        return [reader.step];
      case 'call':
      case 'check':
      case 'copy':
      case 'load':
      case 'schema':
        return [ANY_VALUE];
      case 'convert':
        return [];
    }
  }

  #notePath({ keys: [key, ...keys], items, step }: PathReader): readonly (Reader | undefined)[] {
    if (key !== undefined) {
      this.#expect(key, keys.length || items || !step ? { kind: 'path', keys, items, step } : step);
    } else if (items) {
      const list = step && coreOf(step);
      const ofItem = list?.kind === 'each' ? list.step : undefined;
      this.#ofItems.push({ ...items, kind: 'path', step: ofItem });
    } else if (step) return [step];
    else this.isOpen = true;
    return [];
  }

  #noteTemplate({ fields, accepts, options }: ObjectNode): Reader[] {
    const { unknownKeys = 'ignore', knownKeys = [], droppedFields = [] } = options;
    this.isTemplate ||= accepts === 'objects';
    this.isStrict ||= unknownKeys !== 'ignore';
    for (const key of knownKeys) this.#expect(key);
    return [...fields, ...droppedFields].flatMap(readersOf);
  }

  #expectTag({ keys: [key, ...keys] }: Path): void {
    if (key !== undefined) this.#expect(key, { kind: 'path', keys });
  }

  #expect(key: Key, reader?: Reader): void {
    const added = reader ? [reader] : [];
    this.hasBracketedKeys ||= String(key).includes('[');
    if (typeof key === 'string') this.#byKey.set(key, [...(this.#byKey.get(key) ?? []), ...added]);
    else if (key < 0) this.#ofItems.push(...added);
    else {
      this.hasPositions = true;
      this.#byPosition.set(key, [...(this.#byPosition.get(key) ?? []), ...added]);
    }
  }
}

function readersOf(field: Field): Reader[] {
  const functions = field.kind === 'computed' ? [field.declared] : [];
  const pathsOfFunctions = [...functions, ...(field.guards ?? [])].flatMap(
    (used): readonly Path[] => used?.reads ?? [ANY_VALUE],
  );
  const readers = pathsOfFunctions.map((path): Reader => ({ ...path, kind: 'path' }));
  if (field.kind === 'computed') return readers;
  const step = field.gathers ? undefined : field.step;
  return [...readers, ...field.paths.map((path): Reader => ({ ...path, kind: 'path', step }))];
}

const shapes = /* @__PURE__ */ new WeakMap<Reader, Shape>();

/** Merged shapes are not cached: under `lazy`, a client could ask for any number of them. */
function shapeOf(readers: readonly Reader[]): Shape {
  const [reader, another] = readers;
  if (!reader || another) return new Shape(readers);
  if (!shapes.has(reader)) shapes.set(reader, new Shape(readers));
  return shapes.get(reader)!;
}

/** The shape of a form that `plan` reads: as a whole, or under one key. */
export function formShape(plan: Node, key?: string): Shape {
  return shapeOf([key === undefined ? plan : { kind: 'path', keys: [key], step: plan }]);
}
