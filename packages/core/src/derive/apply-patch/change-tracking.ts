import type { Fields } from '../../engines/closures/property';

// Sequelize and Mongoose do not see a change inside a JSON value unless they are told.

/** Tells an entity that the value at these keys has changed. */
export type MarkChanged = (keys: readonly string[]) => void;

/** Returns `undefined` unless the object is a Sequelize or Mongoose entity. */
export function changeTrackerOf(entity: Fields): MarkChanged | undefined {
  const { changed, markModified, dataValues } = entity;
  if (dataValues && typeof changed === 'function') {
    return ([column]) => void changed.call(entity, column, true);
  }
  // A nested Mongoose object has the method too, but it expects paths from the document's root.
  if (typeof markModified !== 'function' || entity.$__isNested) return undefined;
  return (keys) => void markModified.call(entity, keys.join('.'));
}
