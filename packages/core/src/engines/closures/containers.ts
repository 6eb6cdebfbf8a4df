import type { Key } from '../../errors/issue';
import { PendingError, tagOf } from './promise';

// A container is a source that keeps its data outside its own properties: a Map, FormData, an ORM
// entity. Each is detected by a method or a symbol, so a client's JSON cannot pose as one.

/** The members used to detect and read containers. */
export interface Container extends Iterable<[Key, unknown]> {
  readonly [key: Key]: unknown;
  has?(key: Key): boolean;
  get?(key?: Key): unknown;
  /** Sequelize. */
  readonly dataValues?: object;
  /** Mongoose. */
  readonly _doc?: object;
  readonly $__isNested?: boolean;
  /** MikroORM: the state of an entity, and the entity behind a reference. */
  readonly __helper?: { readonly isInitialized?: unknown };
  readonly $?: object;
}

/**
 * Whether a plain `source[key]` may be wrong, because the source may be a container or a built-in
 * such as a Date. Keep in sync with `emitNeedsCare`.
 */
export function needsCare(source: object): boolean {
  return (
    source.constructor !== Object &&
    !!(
      (source as Container).get ||
      (source as Container).__helper ||
      (source as Date).getTime ||
      tagOf(source)
    )
  );
}

/** In these sources a name may repeat, and a list of one item looks like a single value. */
export function isQuery(source: unknown): boolean {
  return ['URLSearchParams', 'FormData', 'Headers'].includes(tagOf(source) as string);
}

export function hasEntries(source: unknown): boolean {
  return tagOf(source) === 'Map' || isQuery(source);
}

/** Where a Sequelize or Mongoose entity keeps its columns. */
export function columnsOf(source: Container): object | undefined {
  // A nested path of Mongoose shares `_doc` and `get` with the whole document.
  return typeof source.get === 'function' && !source.$__isNested
    ? (source.dataValues ?? source._doc)
    : undefined;
}

/** The entity behind a MikroORM reference. Any other source is returned unchanged. */
export function unwrapped(source: object): Container {
  const entity = source as Container;
  const isReference = entity.__helper && typeof entity.unwrap === 'function';
  return (isReference ? (entity.$ ?? source) : source) as Container;
}

/** Throws for a MikroORM entity, reference or collection that is not loaded. */
export function requireLoaded(source: Container): void {
  const status = (source.__helper ?? (source.loadItems && source)) as Container['__helper'];
  if (typeof status?.isInitialized === 'function' && !status.isInitialized()) {
    throw new PendingError('the relation is not loaded');
  }
}
