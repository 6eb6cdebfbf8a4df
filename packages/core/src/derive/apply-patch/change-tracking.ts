import type { Fields } from '../../engines/closures/property';

// Sequelize and Mongoose do not see a change inside a JSON value unless they are told.

/** Tells an entity that the value at these keys has changed. */
export type MarkChanged = (keys: readonly string[]) => void;

/** Gives nothing for an object that does not track its changes in this way. */
export function changeTrackerOf(entity: Fields): MarkChanged | undefined {
  const { changed, markModified, dataValues } = entity;
  if (dataValues && typeof changed === 'function') {
    return ([column]) => void changed.call(entity, column, true);
  }
  // A nested path of Mongoose has the method too, but it takes paths from the root of the document.
  if (typeof markModified !== 'function' || entity.$__isNested) return undefined;
  return (keys) => void markModified.call(entity, keys.join('.'));
}
