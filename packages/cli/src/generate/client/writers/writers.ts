import { resolve, type Schema } from '../../../spec/model';
import { leadingTo, within } from '../../../spec/walk';
import { isObject } from '../../branches';
import type { Scope } from '../../scope';
import type { Marked } from '../../sides/side';
import { mustBePassed } from '../../write-type';
import { RUNTIME, type ClientScope } from '../client-scope';
import { Drafts, originalOf, stemOf } from './drafts';
import { withFiles } from './files';
import { LayoutWriter } from './write-layout';

/** How an operation sends its body, query, path parameters or headers. */
export interface Writer {
  /** Code for a function from the model to the request's keys and values. */
  writer: string;
  /** The type that the caller passes. */
  type: string;
}

/** Whether the caller has to pass any of these parameters. */
export function isNeeded(scope: Scope, parameters: Schema): boolean {
  const target = resolve(scope.spec, parameters);
  return target.kind !== 'object' || target.properties.some((one) => mustBePassed(scope, one));
}

/** Collects the layouts and input types of a client's requests. */
export class Writers {
  private readonly drafts: Drafts;
  private readonly names = new Map<string, string>();
  private readonly layouts = new Map<string, { name: string; schema: Schema }>();
  /** The schemas that a union without a tag has to tell apart from others. */
  private readonly rivals = new Set<string>();
  private readonly open: ReadonlySet<string>;

  /** `returned` has the names of the schemas that responses refer to. */
  constructor(
    private readonly scope: Scope,
    private readonly client: ClientScope,
    private readonly returned: ReadonlySet<string> = new Set(),
  ) {
    this.drafts = new Drafts(scope, client);
    const { schemas } = scope.spec;
    const own = [...schemas].filter(([, one]) => within(one).some((it: Marked) => it.members));
    this.open = leadingTo(
      schemas,
      own.map(([key]) => key),
    );
  }

  /** `schema` is one of the request side. `stem` names its type and layout, unless it has a name. */
  of(written: Schema, stem: string, { isForm = false } = {}): Writer {
    const schema = isForm ? withFiles(this.scope.spec, written) : written;
    const types = [this.drafts.typeOf(schema, stem), ...this.readTypes(schema)];
    // This first pass finds the named schemas that it needs, and which of them are rivals.
    const code = new LayoutWriter(this.scope, this.visit, false).layout(schema);
    const isShared = schema.kind === 'ref' && this.layouts.has(schema.name);
    const name = isShared ? code : this.client.claim(`from${stem}`);
    if (!isShared) this.layouts.set(`\0part ${name}`, { name, schema });
    const writer = `/* @__PURE__ */ ${this.client.import(RUNTIME, 'writer')}(${name})`;
    return { writer, type: [...new Set(types)].join(' | ') };
  }

  /** The types and layouts that `of` has referred to. Call it last. */
  declarations(): string[] {
    const declared = new Set<string>();
    const refer = (key: string): string => {
      const name = this.names.get(key) as string;
      return declared.has(key) ? name : `() => ${name}`;
    };
    const layouts = [...this.layouts].map(([key, { name, schema }]) => {
      const code = new LayoutWriter(this.scope, refer, this.rivals.has(key)).layout(schema);
      declared.add(key);
      return `const ${name}: ${this.client.importType(RUNTIME, 'Layout')} = ${code};`;
    });
    return [...this.drafts.declarations, ...layouts];
  }

  /** Adds a named schema's layout after those that it refers to, and returns its name. */
  private readonly visit = (key: string, isRival: boolean): string => {
    const known = this.names.get(key);
    if (known && (!isRival || this.rivals.has(key))) return known;
    const name = known ?? this.client.claim(`from${stemOf(this.scope, key)}`);
    const schema = this.scope.spec.schemas.get(key) as Schema;
    this.names.set(key, name);
    if (isRival) this.rivals.add(key);
    new LayoutWriter(this.scope, this.visit, isRival).layout(schema);
    this.layouts.set(key, { name, schema });
    return name;
  };

  /** A model that was read has open enums, so only its own type lets a caller send it back. */
  private readTypes(schema: Schema): string[] {
    const { spec } = this.scope;
    if (schema.kind === 'array') {
      return this.readTypes(schema.items).map((type) => `readonly (${type})[]`);
    }
    if (schema.kind !== 'ref' || !isObject(spec, schema)) return [];
    const key = originalOf(schema.name);
    return this.returned.has(key) && this.open.has(key) ? [this.scope.namesOf(key).type] : [];
  }
}
