import { resolve, type Discriminator, type Schema, type SchemaOf } from '../../../spec/model';
import { branchesOf, findDiscriminator, isObject, isUnknown, mayCopyKeys } from '../../branches';
import { fieldsOf, othersName, type Field } from '../../names';
import { scalarOf } from '../../scalars';
import type { Scope } from '../../scope';
import type { Marked } from '../../sides/side';
import { literal, propertyKey } from '../../text';
import { mustBePassed } from '../../write-type';

/**
 * Code for the layout of a named schema. `isRival` is set inside a union that has no tag, where a
 * layout also needs what tells the branches apart.
 */
export type Refer = (name: string, isRival: boolean) => string;

const list = (items: string[]): string => `[${items.join(', ')}]`;

/** Writes the `Layout` literals of `@remold/core/client`. */
export class LayoutWriter {
  constructor(
    private readonly scope: Scope,
    private readonly refer: Refer,
    private readonly isRival: boolean,
  ) {}

  layout(schema: Marked): string {
    const { spec } = this.scope;
    if (schema.isFile) {
      return schema.kind === 'unknown' ? "{ anyOf: ['file', { each: 'file' }, 'any'] }" : "'file'";
    }
    if (isUnknown(spec, schema)) return "'any'";
    switch (schema.kind) {
      case 'ref': {
        const target = resolve(spec, schema);
        const isShort = scalarOf(target) || (target.kind === 'enum' && !this.isRival);
        return isShort ? this.layout(target) : this.refer(schema.name, this.isRival);
      }
      case 'null':
        return "'any'";
      case 'enum': {
        const types = new Set(schema.values.map((value) => typeof value));
        if (!this.isRival && types.size === 1) return literal([...types].join());
        return `{ oneOf: ${list(schema.values.map(literal))} }`;
      }
      case 'array':
        return `{ each: ${this.layout(schema.items)} }`;
      case 'tuple': {
        const rest = schema.rest ? `, each: ${this.layout(schema.rest)}` : '';
        return `{ tuple: ${list(schema.items.map((item) => this.layout(item)))}${rest} }`;
      }
      case 'object':
        return this.object(schema);
      case 'union':
        return this.union(schema);
      default: {
        const { type = 'any', options } = scalarOf(schema) ?? {};
        return options ? `{ unixTime: '${schema.kind}' }` : literal(type.toLowerCase());
      }
    }
  }

  private object({ properties, additional, except = [] }: Marked & { kind: 'object' }): string {
    const fields = fieldsOf(properties);
    const sent = fields.filter(({ withheld }) => !withheld);
    const withheld = fields.filter((field) => field.withheld);
    const option = (name: string, keys: string[]): string[] =>
      keys.length ? [`${name}: ${list(keys.map(literal))}`] : [];
    const namesOf = (some: Field[]): string[] => some.map(({ name }) => name);

    const barred = option('except', [...withheld.map(({ key }) => key), ...except]);
    const record = additional && `{ ${[`record: ${this.layout(additional)}`, ...barred].join()} }`;
    if (record && !fields.length) return record;

    const entries = sent.map(({ name, key, schema }) => {
      const layout = this.layout(schema);
      return `${propertyKey(name)}: ${name === key ? layout : list([literal(key), layout])}`;
    });
    const parts = [`fields: {${entries.length > 1 ? '\n' : ''}${entries.join(',\n')}}`];
    if (record) parts.push(`others: ${list([literal(othersName(fields)), record])}`);
    if (this.isRival) {
      const required = sent.filter((field) => mustBePassed(this.scope, field));
      parts.push(...option('required', namesOf(required)));
      parts.push(...option('readOnly', namesOf(withheld)));
    }
    return `{ ${parts.join(', ')} }`;
  }

  private union(union: SchemaOf<'union'>): string {
    const { spec } = this.scope;
    const branches = branchesOf(spec, union);
    const objects = branches.filter((branch) => isObject(spec, branch));
    const tag = union.discriminator ?? (objects.length > 1 && findDiscriminator(spec, objects));
    const tagged = tag && this.tagged(tag);
    const others = union.discriminator ? [] : branches.filter((one) => !objects.includes(one));
    const isOpen = (branch: Schema): boolean => mayCopyKeys(spec, branch);
    if (tagged) return this.choice(others, [tagged]);

    // The first branch wins a tie, so prefer closed objects, as the mapper does.
    const ordered = [...objects.filter((one) => !isOpen(one)), ...objects.filter(isOpen)];
    const merges = union.inclusive && objects.length > 1 && !objects.some(isOpen);
    return this.choice([...others, ...ordered], [], merges);
  }

  private choice(branches: Schema[], more: string[] = [], merges = false): string {
    const { spec } = this.scope;
    const kinds = branches.map((one) => resolve(spec, one).kind);
    const count = (...some: string[]): number => kinds.filter((one) => some.includes(one)).length;
    const hasRivals = count('object', 'union') > 1 || count('array', 'tuple') > 1;
    const writer = hasRivals ? new LayoutWriter(this.scope, this.refer, true) : this;
    const layouts = [...new Set([...branches.map((one) => writer.layout(one)), ...more])];
    if (layouts.length === 1) return layouts[0] as string;
    return `{ anyOf: ${list(layouts)}${merges ? ', merge: true' : ''} }`;
  }

  /** Returns `undefined` if the branches' models do not hold the tag under one name. */
  private tagged({ key, cases, untagged = [] }: Discriminator): string | undefined {
    const names = new Set([...cases.values()].flatMap((branch) => this.tagNames(branch, key)));
    const [name] = names;
    if (name === undefined || names.size > 1) return undefined;
    const entries = [...cases].map(([tag, one]) => `${propertyKey(tag)}: ${this.layout(one)}`);
    const otherwise = untagged.length ? `, untagged: ${this.choice(untagged)}` : '';
    return `{ tag: ${literal(name)}, cases: {\n${entries.join(',\n')}}${otherwise} }`;
  }

  private tagNames(branch: Schema, key: string, seen = new Set<Schema>()): (string | undefined)[] {
    if (seen.has(branch)) return [];
    seen.add(branch);
    const target = resolve(this.scope.spec, branch);
    if (target.kind === 'union') {
      return target.branches.flatMap((inner) => this.tagNames(inner, key, seen));
    }
    const fields = target.kind === 'object' ? fieldsOf(target.properties) : [];
    return [fields.find((field) => field.key === key)?.name];
  }
}
