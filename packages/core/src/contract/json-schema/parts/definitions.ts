import type { LazyNode, Node } from '../../../plan/nodes';
import { unwrapped } from '../../../plan/questions/checks';
import { mapSubschemas, type Schema } from './schema';

export const REF_PREFIX = '#/$defs/';

/** A `lazy` that builds a new mapper each time has a plan with no end. */
const MAX_LAZY_DEPTH = 64;
const MAX_LAZY_STEPS = 5000;

interface Entry {
  key?: string;
  schema?: Schema;
}

export function nameOf(node: Node): string | undefined {
  return node.kind === 'named' ? node.name : undefined;
}

function isEnum(node: Node): boolean {
  const step = unwrapped(node);
  return step.kind === 'convert' && !!step.choices;
}

/** The parts of one document that are written once and referred to: the named and the recursive. */
export class Definitions {
  private readonly entries = new Map<object | string, Entry>();
  private readonly byKey = new Map<string, Entry>();
  private readonly lazySteps = new Set<LazyNode>();
  private lazyDepth = 0;
  /** The name of the innermost named mapper that is being described. */
  enclosingName: string | undefined;
  /** The option `components` of `toJsonSchema`. */
  readonly areComponents: boolean;

  constructor(areComponents: boolean) {
    this.areComponents = areComponents;
  }

  /** Describes `owner` once. Returns a `$ref` if it is named or turns out to be recursive. */
  share(owner: object | string, name: string | undefined, describe: () => Schema): Schema {
    let entry = this.entries.get(owner);
    if (!entry) {
      this.entries.set(owner, (entry = {}));
      if (name) this.assignKey(entry, name);
      const outerName = this.enclosingName;
      this.enclosingName = name ?? outerName;
      entry.schema = describe();
      this.enclosingName = outerName;
    } else if (!entry.schema && !entry.key) {
      this.assignKey(entry, 'Recursive');
    }
    return entry.key ? { $ref: REF_PREFIX + entry.key } : entry.schema!;
  }

  shareNode(node: Node, describe: (node: Node) => Schema): Schema {
    if (this.areComponents && node.kind === 'named' && isEnum(node)) {
      // A patch replaces an enum's value whole, so it needs no definition of its own.
      const title = node.patchOf ?? node.name;
      return this.define(title, { title, ...describe(node) });
    }
    const title = nameOf(node);
    return this.share(node, title, () => (title ? { title, ...describe(node) } : describe(node)));
  }

  /** Returns a `$ref` to the schema. Equal schemas with one name are one definition. */
  define(name: string, schema: Schema): Schema {
    return this.share(JSON.stringify([name, schema]), name, () => schema);
  }

  /** With `components`, replaces references to named enums, so that `admits` sees their members. */
  withEnumsInlined(schema: Schema): Schema {
    if (!this.areComponents) return schema;
    const [definition, siblings] = this.inline(schema);
    if (definition.enum) return { ...definition, ...siblings };
    return mapSubschemas(schema, (inner) => this.withEnumsInlined(inner));
  }

  follow(lazy: LazyNode, describe: (node: Node) => Schema): Schema {
    if (this.lazyDepth >= MAX_LAZY_DEPTH || this.lazySteps.add(lazy).size > MAX_LAZY_STEPS)
      return {};
    this.lazyDepth++;
    const schema = this.shareNode(lazy.target(), describe);
    this.lazyDepth--;
    return schema;
  }

  /** Resolves a `$ref` to its definition, and returns the keywords beside it separately. */
  inline(schema: Schema): [definition: Schema, siblings: Schema] {
    const { $ref, ...siblings } = schema;
    const definition = this.entryAt($ref)?.schema;
    return definition ? [definition, siblings] : [schema, {}];
  }

  /** The definitions that can be reached from `root`, each after `finish`. */
  usedBy(root: Schema, finish = (schema: Schema): Schema => schema): Record<string, Schema> {
    const used = new Map<string, Schema>();
    const visit = (schema: Schema): Schema => {
      const entry = this.entryAt(schema.$ref);
      if (entry && !used.has(entry.key!)) {
        const finished = finish(entry.schema!);
        used.set(entry.key!, finished);
        visit(finished);
      }
      return mapSubschemas(schema, visit);
    };
    visit(root);
    return Object.fromEntries(used);
  }

  private entryAt(ref: string | undefined): Entry | undefined {
    return ref?.startsWith(REF_PREFIX) ? this.byKey.get(ref.slice(REF_PREFIX.length)) : undefined;
  }

  /** A key is a valid OpenAPI component name, and so needs no escaping in a reference. */
  private assignKey(entry: Entry, name: string): void {
    const base = name.replace(/[^\w.-]/gu, '_');
    let key = base;
    // Other tools keep components in plain objects, where the keys of `Object.prototype` are taken.
    for (let count = 2; this.byKey.has(key) || key in Object.prototype; count++) {
      key = `${base}_${count}`;
    }
    this.byKey.set((entry.key = key), entry);
  }
}
