import type { Key } from '../../errors/issue';

/** Stands for every item of a list, and every value of a dictionary. */
export const ANY = /* @__PURE__ */ Symbol();

/** One place in the samples, taken together: `labels[*].name` is one location for all labels of all. */
export class SourceLocation {
  readonly children = new Map<string | typeof ANY, SourceLocation>();
  /** Written as a template would, and empty for the whole source. */
  readonly path: string;
  /** How many samples have a value here. */
  count = 0;
  lastSample = -1;
  isRead = false;
  /** The value went into the result as it is, so all that is in it is mapped. */
  isKept = false;
  isDictionary = false;

  constructor(path = '') {
    this.path = path;
  }

  #step(key: string | typeof ANY): string {
    if (key === ANY) return '[*]';
    if (/^[^.[\]"?*\p{C}]+$/u.test(key)) return this.path ? `.${key}` : key;
    return `[${JSON.stringify(key)}]`;
  }

  /** A number is an index. */
  child(given: Key | typeof ANY): SourceLocation {
    const key = typeof given === 'string' && !this.isDictionary ? given : ANY;
    let child = this.children.get(key);
    if (!child) this.children.set(key, (child = new SourceLocation(this.path + this.#step(key))));
    return child;
  }

  at(keys: readonly (Key | typeof ANY)[]): SourceLocation {
    return keys.reduce<SourceLocation>((location, key) => location.child(key), this);
  }
}
