import type { Key } from '../../errors/issue';

/** Stands for every item of a list, and every value of a dictionary. */
export const ANY = /* @__PURE__ */ Symbol();

/** A path across all samples: `labels[*].name` is one location for every label of every sample. */
export class SourceLocation {
  readonly children = new Map<string | typeof ANY, SourceLocation>();
  /** In the path syntax of templates. Empty for the root. */
  readonly path: string;
  /** How many samples have a value here. */
  count = 0;
  lastSample = -1;
  isRead = false;
  /** The value was copied into the result whole, so everything in it counts as mapped. */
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
