import { mapper } from '@remold/core';
import { nearKey } from '@remold/core/adapter';
import { readsOf, type SourceReads } from '@remold/core/contract';
import { declarerIn, refusePartial } from './declared';
import type { Member, Model, SelectOptions, Selection } from './model';

interface Draft extends Selection {
  readonly columns: Set<string>;
  readonly nested: Map<string, Draft>;
}

interface Position {
  readonly path: readonly string[];
  readonly options: SelectOptions;
  /** The getters being expanded, to detect cycles. */
  readonly getters: readonly string[];
  /** The field that lists one of those getters in `reads`, and so depends on all that it needs. */
  readonly declaredBy?: string;
}

const draftOf = (model: Model): Draft => ({ model, columns: new Set(), nested: new Map() });

function nestedDraft(draft: Draft, key: string, target: () => Model): Draft {
  if (!draft.nested.has(key)) draft.nested.set(key, draftOf(target()));
  return draft.nested.get(key)!;
}

/** Adds what the ORM loads by default: no relations and no hidden columns. */
function addOrdinary(draft: Draft): void {
  for (const [key, member] of draft.model.members) {
    if (member.kind === 'relation' || member.isHidden) continue;
    if (member.kind === 'column') draft.columns.add(key);
    else addOrdinary(nestedDraft(draft, key, member.target));
  }
}

function addWhole(draft: Draft, reads: SourceReads, position: Position): void {
  if (!reads.isWhole) return;
  const field = reads.declaredBy ?? position.declaredBy;
  if (field !== undefined)
    refusePartial(draft.model, field, position.path, position.getters.at(-1));
  addOrdinary(draft);
}

/** Whether only a recursion that has reached `depth` reads this value. */
function isPastDepth({ isCut, isWhole, keys, items }: SourceReads): boolean {
  return !isWhole && !keys.size && (items ? isPastDepth(items) : isCut);
}

function addGetter(draft: Draft, key: string, reads: SourceReads, position: Position): void {
  const { path, options, getters } = position;
  const virtual = new Map(Object.entries(options.virtual ?? {}));
  const name = [...path, key].join('.');
  const needs = virtual.get(name) ?? virtual.get(key);
  if (needs) {
    if (getters.includes(key)) throw new TypeError(`The virtual "${key}" needs itself`);
    const template = Object.fromEntries(
      needs.map((need) => [`${reads.field}, through ${need}`, need]),
    );
    return addRecord(draft, readsOf(mapper(template)), {
      ...position,
      getters: [...getters, key],
      declaredBy: position.declaredBy ?? declarerIn(reads),
    });
  }
  if (reads.isAlternative && !draft.model.mayCompute?.(key)) return;
  const near = nearKey(key, [...draft.model.members.keys()]);
  throw new TypeError(
    `The field "${reads.field}" reads "${name}", but ${draft.model.name} has no such column or relation. ` +
      (near ? `Did you mean "${near}"? ` : '') +
      `If it is a getter, say what it needs: { virtual: { ${key}: [...] } }`,
  );
}

/** Throws if the deepest rows of a recursion would be mapped without their columns selected. */
function refuseCut({ isCut, field }: SourceReads, { path, options }: Position): void {
  if (!isCut) return;
  const advice =
    options.depth === undefined
      ? 'Say how deep to fetch: { depth: 2 }'
      : `Another rule reads "${path.join('.')}" too, so its last level would be mapped with columns missing. Compute that value from the mapped field`;
  throw new TypeError(`The field "${field}" refers to its own mapper. ${advice}`);
}

function addList(draft: Draft, reads: SourceReads, position: Position): void {
  refuseCut(reads, position);
  for (const [key, { field }] of reads.keys) {
    if (key === 'length') continue;
    const list = position.path.join('.');
    throw new TypeError(
      `The field "${field}" reads "${list}.${key}", but that relation is a list. Write "${list}[*].${key}"`,
    );
  }
  if (reads.undeclared) throw new TypeError(reads.undeclared);
  addWhole(draft, reads, position);
  if (reads.items) addRecord(draft, reads.items, position);
}

function addMember(
  draft: Draft,
  key: string,
  member: Member,
  reads: SourceReads,
  outer: Position,
): void {
  if (member.kind === 'column') return void draft.columns.add(key);
  if (member.kind === 'relation' && outer.options.depth !== undefined && isPastDepth(reads)) return;
  const add = member.kind === 'relation' && member.isList ? addList : addRecord;
  add(nestedDraft(draft, key, member.target), reads, { ...outer, path: [...outer.path, key] });
}

function addRecord(draft: Draft, reads: SourceReads, position: Position): void {
  if (reads.undeclared) throw new TypeError(reads.undeclared);
  refuseCut(reads, position);
  addWhole(draft, reads, position);
  for (const [key, inner] of reads.keys) {
    const member = draft.model.members.get(key);
    if (member) addMember(draft, key, member, inner, position);
    else addGetter(draft, key, inner, position);
  }
}

/** Follows `keys` from the mapper's source to the rows. A narrowed mapper may not read them at all. */
function addRows(
  draft: Draft,
  reads: SourceReads,
  keys: readonly string[],
  position: Position,
): void {
  const [key, ...rest] = keys;
  // `m.many` and `each(m)` read the list of rows rather than one row.
  const isList = reads.items || (position.options.at && [...reads.keys.keys()].join() === 'length');
  if (key === undefined) return (isList ? addList : addRecord)(draft, reads, position);
  if (reads.undeclared) throw new TypeError(reads.undeclared);
  addWhole(draft, reads, position);
  const inner = reads.keys.get(key);
  if (inner) addRows(draft, inner, rest, position);
}

/** Resolves what a mapper reads against a model. Throws a `TypeError` if it cannot be selected. */
export function select(model: Model, reads: SourceReads, options: SelectOptions): Selection {
  const draft = draftOf(model);
  addRows(draft, reads, options.at?.split('.') ?? [], { path: [], options, getters: [] });
  return draft;
}
