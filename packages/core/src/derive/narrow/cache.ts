// Clients choose the selections, so the cache of narrowed mappers is bounded in count and size.
import { someNode } from '../../plan/questions/search';
import { parsePlan } from '../../parse/parse';
import type { Mapper } from '../../types/mapper';
import { isTwoPass } from './two-passes';

const MAX_PER_OWNER = 100;

/** In steps and fields, for all owners together, since an app has many routes. */
const MAX_TOTAL_SIZE = 50_000;

/** The fixed cost of a mapper's methods and engine, in the same unit. */
const BASE_SIZE = 20;

/** A step that runs in two passes has further copies of its plan. */
const TWO_PASS_COPIES = 3;

interface Entry {
  readonly key: string;
  readonly size: number;
  /** Weak, so that the mappers of an owner are freed with it. */
  readonly shelf: WeakRef<Shelf>;
}

/** The mappers of one owner, least recently used first, like `entries`. */
type Shelf = Map<string, { readonly mapper: Mapper<unknown>; readonly entry: Entry }>;

const shelves = /* @__PURE__ */ new WeakMap<object, Shelf>();
const entries = /* @__PURE__ */ new Set<Entry>();
let totalSize = 0;

function sizeOf(mapper: Mapper<unknown>): number {
  let size = BASE_SIZE;
  let copies = 1;
  someNode(parsePlan(mapper), (node) => {
    size += 1;
    if (node.kind === 'object')
      size += node.fields.length + (node.options.droppedFields?.length ?? 0);
    if (isTwoPass(node)) copies = TWO_PASS_COPIES;
    return false;
  });
  return size * copies;
}

function drop(entry: Entry): void {
  entries.delete(entry);
  totalSize -= entry.size;
  entry.shelf.deref()?.delete(entry.key);
}

export function cachedMapper(
  owner: object,
  key: string,
  make: () => Mapper<unknown>,
): Mapper<unknown> {
  const shelf: Shelf = shelves.get(owner) ?? new Map();
  shelves.set(owner, shelf);

  const known = shelf.get(key);
  const mapper = known?.mapper ?? make();
  const entry = known?.entry ?? { key, size: sizeOf(mapper), shelf: new WeakRef(shelf) };
  if (known) drop(entry);
  shelf.set(key, known ?? { mapper, entry });
  entries.add(entry);
  totalSize += entry.size;

  if (shelf.size > MAX_PER_OWNER) drop(shelf.values().next().value!.entry);
  for (const oldest of entries) {
    if (totalSize <= MAX_TOTAL_SIZE || oldest === entry) break;
    drop(oldest);
  }
  return mapper;
}
