import { describe } from '../errors/format';
import { ISSUE_LIMIT, toIssue, type Finding, type IssueCode, type Key } from '../errors/issue';
import { MappingError } from '../errors/mapping-error';
import type {
  Layout,
  ListLayout,
  ObjectLayout,
  RecordLayout,
  TaggedLayout,
  UntaggedLayout,
} from './layout';

type Fields = Record<string, unknown>;

/** A written value, and how well its layout fitted. A union uses that to choose its branch. */
interface Written {
  value: unknown;
  findings: Finding[];
  /** How many of the model's values were left out. */
  lost: number;
  /** How many required keys were absent, or values were not as the layout expects. */
  misfits: number;
}

const written = (value: unknown, misfits = 0): Written => ({
  value,
  findings: [],
  lost: 0,
  misfits,
});

const refused = (code: IssueCode, text: string): Written => ({
  ...written(undefined),
  findings: [{ code, text, path: [], sourcePath: [] }],
});

const mistyped = (expected: string, value: unknown): Written =>
  refused('invalid_type', `expected ${expected}, got ${describe(value, true)}`);

const isA = (type: string, value: unknown): boolean =>
  Object.prototype.toString.call(value) === `[object ${type}]`;

/** Reads a getter of the model's class, but not `constructor` or `toString` of every object. */
const fieldOf = (model: Fields, name: string): unknown =>
  name in Object.prototype && !Object.hasOwn(model, name) ? undefined : model[name];

function sizeOf(value: unknown, seen = new Set<unknown>()): number {
  if (value === undefined) return 0;
  if (typeof value !== 'object' || !value || seen.has(value)) return 1;
  seen.add(value);
  return Object.values(value).reduce((size: number, inner) => size + sizeOf(inner, seen), 1);
}

/** Adds a child's outcome to its parent's, and returns the child's value. */
function adopt(parent: Written, child: Written, name: Key, key?: Key): unknown {
  parent.lost += child.lost;
  parent.misfits += child.misfits;
  for (const finding of child.findings.slice(0, ISSUE_LIMIT - parent.findings.length)) {
    const path = key === undefined ? finding.path : [key, ...finding.path];
    parent.findings.push({ ...finding, path, sourcePath: [name, ...finding.sourcePath] });
  }
  return child.value;
}

function writeScalar(type: string, value: unknown): Written {
  if (typeof value !== type) return mistyped(`a ${type}`, value);
  return type === 'number' && !Number.isFinite(value)
    ? refused('invalid_value', `${value} cannot be sent`)
    : written(value);
}

function writeDate(value: unknown, unixTime?: string): Written {
  if (!isA('Date', value)) return mistyped('a Date', value);
  const seconds = (value as Date).getTime() / 1000;
  if (Number.isNaN(seconds)) return refused('invalid_value', 'an invalid Date cannot be sent');
  if (!unixTime) return written((value as Date).toISOString());
  if (unixTime === 'number') return written(seconds);
  return written(unixTime === 'string' ? `${Math.floor(seconds)}` : Math.floor(seconds));
}

/** Adds the fields of the other branches that fit. Under a shared key, the better branch wins. */
function merged(best: Written, ranked: Written[]): Written {
  const fields = new Map<unknown, unknown>();
  const findings: Finding[] = [];
  for (const branch of ranked.filter((one) => one === best || !one.misfits)) {
    findings.push(...branch.findings.filter(({ path }) => !fields.has(path[0])));
    for (const [key, value] of Object.entries(branch.value as Fields))
      if (!fields.has(key)) fields.set(key, value);
  }
  return { ...best, findings, value: Object.fromEntries(fields) };
}

/** Writes one model. */
class Writing {
  private readonly ancestors = new Set<unknown>();
  /** Without it, a recursive union would try each branch again at every level. */
  private readonly chosen = new Map<UntaggedLayout, Map<unknown, Written>>();

  write(layout: Layout, value: unknown): Written {
    if (value === null) return written(null);
    if (typeof layout === 'function') return this.write(layout(), value);
    if (layout === 'any') return this.any(value);
    if (layout === 'date') return writeDate(value);
    if (layout === 'file') {
      return isA('Blob', value) || isA('File', value) ? written(value) : mistyped('a Blob', value);
    }
    if (typeof layout === 'string') return writeScalar(layout, value);
    if ('unixTime' in layout) return writeDate(value, layout.unixTime);
    if ('oneOf' in layout) {
      const member = layout.oneOf.find((one) => typeof one === typeof value) ?? layout.oneOf[0];
      const misfits = Number(!layout.oneOf.includes(value as string));
      return { ...writeScalar(typeof member, value), misfits };
    }
    if ('anyOf' in layout) return this.untagged(layout, value);
    if (!('tag' in layout || 'fields' in layout || 'record' in layout)) {
      if (!Array.isArray(value)) return mistyped('an array', value);
      return this.inside(value, () => this.list(layout, value));
    }
    if (!isA('Object', value)) return mistyped('an object', value);
    const model = value as Fields;
    if ('tag' in layout) return this.tagged(layout, model);
    return this.inside(model, () =>
      'record' in layout ? this.record(layout, model) : this.object(layout, model),
    );
  }

  private inside(value: unknown, write: () => Written): Written {
    if (this.ancestors.has(value)) return refused('circular', 'the value contains itself');
    this.ancestors.add(value);
    const result = write();
    this.ancestors.delete(value);
    return result;
  }

  /** Refuses what `JSON.stringify` would silently turn into `null` or `{}`, or leave out. */
  private any(value: unknown): Written {
    // A mapper never returns a Date here, so a branch that declares one fits better.
    if (isA('Date', value)) return { ...writeDate(value), misfits: 1 };
    const { toJSON } = Object(value) as Fields;
    const plain: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
    const type = typeof plain;
    if (type === 'string' || type === 'number' || type === 'boolean' || type === 'bigint') {
      return writeScalar(type, plain);
    }
    if (Array.isArray(plain)) return this.write({ each: 'any' }, plain);
    return plain === null || isA('Object', plain)
      ? this.write({ record: 'any' }, plain)
      : mistyped('a JSON value', plain);
  }

  private list({ tuple = [], each }: ListLayout, model: unknown[]): Written {
    const items = [...model];
    while (items.length && items.length <= tuple.length && items.at(-1) === undefined) items.pop();
    if (!each && items.length > tuple.length) {
      return refused('invalid_value', `expected at most ${tuple.length} items`);
    }
    const result = written(undefined);
    result.value = items.map((item, at) =>
      adopt(result, this.write(tuple[at] ?? (each as Layout), item), at, at),
    );
    return result;
  }

  private record({ record, except = [] }: RecordLayout, model: Fields): Written {
    const result = written(undefined);
    result.value = Object.fromEntries(
      Object.entries(model)
        .filter(([key, value]) => value !== undefined && !except.includes(key))
        .map(([key, value]) => [key, adopt(result, this.write(record, value), key, key)]),
    );
    return result;
  }

  private object(layout: ObjectLayout, model: Fields): Written {
    const { fields, others, required = [], readOnly = [] } = layout;
    const result = written(undefined);
    const entries: [string, unknown][] = [];
    const declared = new Set<string>();
    for (const [name, field] of Object.entries(fields)) {
      const [key, inner] = (Array.isArray(field) ? field : [name, field]) as [string, Layout];
      const value = fieldOf(model, name);
      declared.add(key);
      if (value === undefined) result.misfits += Number(required.includes(name));
      else entries.push([key, adopt(result, this.write(inner, value), name, key)]);
    }
    if (others) {
      const [name, inner] = others;
      const rest = this.write(inner, model[name] ?? {});
      for (const entry of Object.entries(adopt(result, rest, name) ?? {})) {
        const clash = `${JSON.stringify(entry[0])} is a declared field, not an additional one`;
        if (declared.has(entry[0])) adopt(result, refused('invalid_value', clash), name, name);
        entries.push(entry);
      }
    }
    for (const name of Object.keys(model)) {
      const isKnown = Object.hasOwn(fields, name) || readOnly.includes(name);
      if (!isKnown && name !== others?.[0]) result.lost += sizeOf(model[name]);
    }
    result.value = Object.fromEntries(entries);
    return result;
  }

  private tagged({ tag, cases, untagged }: TaggedLayout, model: Fields): Written {
    const value = fieldOf(model, tag);
    const layout = value == null ? untagged : (fieldOf(cases, String(value)) as Layout | undefined);
    if (layout) return this.write(layout, model);
    const result = written(undefined);
    const text = `must be one of ${Object.keys(cases).join(', ')}`;
    adopt(result, refused(value == null ? 'missing' : 'invalid_value', text), tag, tag);
    return result;
  }

  private untagged(layout: UntaggedLayout, model: unknown): Written {
    const known = this.chosen.get(layout) ?? new Map<unknown, Written>();
    this.chosen.set(layout, known);
    const result = known.get(model) ?? this.bestBranch(layout, model);
    known.set(model, result);
    return result;
  }

  private bestBranch({ anyOf, merge }: UntaggedLayout, model: unknown): Written {
    // A branch that has failed still competes, or an invalid Date would be dropped by a smaller one.
    const isOtherType = ({ findings: [first] }: Written): boolean =>
      first?.code === 'invalid_type' && !first.sourcePath.length;
    const faults = (one: Written): number => one.misfits + one.findings.length;
    const ranked = anyOf
      .map((branch) => this.write(branch, model))
      .filter((one) => !isOtherType(one))
      .sort(
        (one, other) =>
          one.lost + faults(one) - other.lost - faults(other) ||
          one.findings.length - other.findings.length,
      );
    const [best] = ranked;
    if (!best) return mistyped("one of the union's types", model);
    return merge && isA('Object', best.value) ? merged(best, ranked) : best;
  }
}

/**
 * Returns a function that turns a model into the keys and JSON values of a request. It sends only
 * what the layout declares, and throws a `MappingError` for a value that cannot be sent.
 *
 * @example
 * writer({ fields: { bornAt: ['born_at', 'date'] } })({ bornAt: new Date(0) });
 * // { born_at: '1970-01-01T00:00:00.000Z' }
 *
 * @tier adapter
 */
export function writer(layout: Layout): (model: unknown) => unknown {
  return (model) => {
    if (model === undefined) return undefined;
    const { value, findings } = new Writing().write(layout, model);
    if (findings.length) throw new MappingError(findings.map(toIssue));
    return value;
  };
}
