import { isPlainObject, writeKey, type Fields } from '../../engines/closures/property';
import { ISSUE_LIMIT, type Finding, type IssueCode, type Key } from '../../errors/issue';
import { addTo, childrenOf, firstSegment, isItem, isTree, type Entry } from './entries';
import {
  declaredKeyOf,
  isStray,
  localName,
  undeclaredKeyOf,
  unnested,
  withBracketedNames,
} from './keys';
import { byIndex, holdsItems, indexKey, isLongList, isNumbered } from './lists';
import type { Shape } from './shape';

const MAX_DEPTH = 64;

type Path = readonly Key[];
type Groups = Map<string, Entry[]>;

/** A lone value equals a list of just that value. */
export function agree(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) !== Array.isArray(b)) return agree([a].flat(), [b].flat());
  if (!isTree(a) || !isTree(b)) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => Object.hasOwn(b, key) && agree(value, (b as Fields)[key]))
  );
}

/** Builds the value that a plan expects from the entries of one form. */
export class Reading {
  /** What is wrong with the spelling. Each such value is left out of the result. */
  readonly findings: Finding[] = [];
  /** For each list that was built from indexes, those indexes. */
  readonly indexes = new Map<unknown, readonly string[]>();
  /** For each object, the entries behind the keys that no rule names. */
  readonly undeclared = new Map<unknown, Groups>();

  /** `parsed` is the form as the app's parser made it, which is what functions in the plan see. */
  readForm(form: object, shape: Shape, parsed: object): Fields {
    const entries = Object.entries(form).map(([name, value]) => ({
      name,
      rest: `.${name}`,
      value,
    }));
    return this.#readObject(entries, shape, [], parsed as Fields);
  }

  #refuse(path: Path, code: IssueCode, text: string, details?: Partial<Finding>): undefined {
    if (this.findings.length < ISSUE_LIMIT) {
      this.findings.push({ code, text, path, sourcePath: path, ...details });
    }
    return undefined;
  }

  #refuseSpellings(path: Path): undefined {
    return this.#refuse(path, 'ambiguous', 'is sent in two ways that disagree; send it once');
  }

  #refuseLength(path: Path, max: number): undefined {
    const text = `must have at most ${max} items`;
    return this.#refuse(path, 'invalid_value', text, { reason: 'too_long', params: { max } });
  }

  #agreed(values: readonly unknown[], path: Path): unknown {
    const [first, ...others] = values.filter((value) => value !== undefined);
    return others.every((other) => agree(first, other)) ? first : this.#refuseSpellings(path);
  }

  #read(entries: readonly Entry[], shape: Shape, path: Path): unknown {
    if (this.findings.length >= ISSUE_LIMIT) return undefined;
    if (path.length > MAX_DEPTH) return this.#refuse(path, 'too_deep', 'is nested too deeply');

    const keepsTrees = !shape.isList && !shape.isObject && entries.length === 1;
    const spellings: unknown[] = [];
    const nested: Entry[] = [];
    for (const entry of entries) {
      const { rest, value } = entry;
      if (rest) nested.push(entry);
      else if (
        isNumbered(value, entries) ||
        (isPlainObject(value) && isTree(value) && (!keepsTrees || isLongList(value)))
      ) {
        for (const child of childrenOf(entry)) nested.push(child);
      } else if (Array.isArray(value)) spellings.push(this.#readRepeated(entry, shape, path));
      else spellings.push(value);
    }
    if (nested.length) spellings.push(this.#readNested(nested, shape, path));
    return this.#agreed(spellings, path);
  }

  #readNested(entries: readonly Entry[], shape: Shape, path: Path): unknown {
    if (holdsItems(entries, shape)) return this.#readList(entries, shape, path);
    if (!shape.isList || shape.isObject) return this.#readObject(entries, shape, path);
    // `rows[id]=1` is a lone item, which cannot be placed among numbered ones.
    if (entries.some(isItem)) return this.#refuseSpellings(path);
    return this.#readObject(entries, shape.item(0), path);
  }

  #readRepeated({ name, value }: Entry, shape: Shape, path: Path): unknown {
    const items: unknown[] = Array.isArray(value) ? value : [value];
    if (items.length > shape.maxItems) return this.#refuseLength(path, shape.maxItems);
    return items.map((item, index) => {
      if (!isTree(item)) return item;
      const entry = { name: `${name}[${index}]`, rest: '', value: item };
      return this.#read([entry], shape.item(index), [...path, index]);
    });
  }

  #readList(entries: readonly Entry[], shape: Shape, path: Path): unknown {
    const groups: Groups = new Map();
    const spellings: unknown[] = [];
    for (const entry of entries) {
      const [index, rest] = firstSegment(entry.rest)!;
      if (index || rest) addTo(groups, index, { ...entry, rest });
      else spellings.push(this.#readRepeated(entry, shape, path));
    }
    // Nothing in `rows[][id]` says where an item ends, so all such names make one item.
    const unnumbered = groups.get('');
    if (unnumbered) spellings.push([this.#read(unnumbered, shape.item(0), [...path, 0])]);
    groups.delete('');
    if (groups.size) spellings.push(this.#readNumbered(groups, shape, path));
    return this.#agreed(spellings, path);
  }

  #readNumbered(groups: Groups, shape: Shape, path: Path): unknown {
    let indexes = [...groups.keys()].sort(byIndex);
    const length = shape.hasPositions ? Number(indexes.at(-1)) + 1 : indexes.length;
    if (length > shape.maxItems) return this.#refuseLength(path, shape.maxItems);
    if (shape.hasPositions) indexes = Array.from({ length }, (_, index) => String(index));

    const list = indexes.map((index, position) =>
      this.#read(groups.get(index) ?? [], shape.item(position), [...path, indexKey(index)]),
    );
    this.indexes.set(list, indexes);
    return list;
  }

  #readObject(entries: readonly Entry[], shape: Shape, path: Path, parsed?: Fields): Fields {
    const declared: Groups = new Map();
    const others: Entry[] = [];
    const named = entries.flatMap((entry) => withBracketedNames(entry, shape));
    const names = new Set(named.map(localName));
    for (const entry of named) {
      const match = declaredKeyOf(entry, shape);
      if (match && !isStray(match[1], shape, match[0], names)) addTo(declared, ...match);
      else others.push(entry);
    }

    const undeclared: Groups = new Map();
    const result: Fields = {};
    for (const entry of others.flatMap((other) => unnested(other, shape))) {
      const [key, rest] = undeclaredKeyOf(entry, shape, parsed);
      addTo(undeclared, key, { ...entry, rest });
    }
    for (const [key, group] of [...declared, ...undeclared]) {
      // `qs` drops this key too, since code that merges the result would follow it to a prototype.
      if (key === '__proto__' && path.length) continue;
      let value: unknown;
      if (declared.has(key) || shape.isDictionary || (shape.isOpen && !parsed)) {
        value = this.#read(group, shape.at(key), [...path, key]);
      } else {
        // No rule reads this key, so its spelling is no issue.
        value = parsed && Object.hasOwn(parsed, key) ? parsed[key] : group[0]!.value;
      }
      writeKey(result, key, value);
    }
    this.undeclared.set(result, undeclared);
    return result;
  }
}
