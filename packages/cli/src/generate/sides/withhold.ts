import {
  childrenOf,
  isList,
  resolve,
  type Schema,
  type SchemaOf,
  type Spec,
  type Schemas,
  type Side,
} from '../../spec/model';
import { OneWay, valueAt } from '../../spec/one-way';
import { mapChildren, mapSchemas, targetOf } from '../../spec/walk';
import { branchesOf, findDiscriminator, isObject, isUnknown } from '../branches';
import type { Warn } from '../../spec/warnings';
import type { Marked, MarkedProperty } from './side';

const NOTES = { place: '#', nullable: false };
const ANY: Schema = { ...NOTES, kind: 'unknown' };
const ANY_SPELLED_OUT: Marked = {
  ...NOTES,
  kind: 'union',
  nullable: true,
  inclusive: false,
  isAny: true,
  branches: [
    ...(['string', 'number', 'boolean'] as const).map((kind) => ({ ...NOTES, kind })),
    { ...NOTES, kind: 'array', items: ANY },
    { ...NOTES, kind: 'object', properties: [], additional: ANY },
  ],
};

/** A rewritten schema that is recursive, and therefore needs its own declaration. */
export interface Part {
  schema: Schema;
  /** The named schema in which it was found. */
  owner: string;
}

/**
 * Removes the properties that are barred from one side. Another union branch (a "rival") may match
 * the same value, so each schema also drops the keys that its rivals bar.
 */
class Withholder {
  readonly parts = new Map<string, Part>();
  private readonly oneWay: OneWay;
  private readonly ids = new Map<Schema, number>();
  private readonly inProgress = new Set<string>();
  private readonly recurring = new Set<string>();
  private owner = '';

  constructor(
    private readonly spec: Spec,
    private readonly side: Side,
    private readonly warn: Warn,
  ) {
    this.oneWay = new OneWay(spec.schemas, side);
  }

  named(schema: Schema, name: string): Schema {
    this.owner = name;
    return this.against(schema, []);
  }

  private against(schema: Schema, candidates: Schema[]): Schema {
    const threats = [...candidates, ...(schema.unchecked ?? [])].filter((rival) =>
      this.oneWay.exposes(schema, rival),
    );
    if (!threats.length) return this.rewrite(schema, []);

    const target = targetOf(this.spec.schemas, schema);
    const rivals = this.alternatives([...threats, ...(target.unchecked ?? [])]);
    const own = isUnknown(this.spec, target) ? this.alternatives([target]) : [];
    const key = `\0${this.side} ${this.idOf(target)} ${rivals.map((one) => this.idOf(one)).sort()}`;
    const { place, description, deprecated, nullable } = schema;
    const notes = { place, description, deprecated, nullable };
    if (this.inProgress.has(key)) this.recurring.add(key);
    if (this.recurring.has(key)) return { ...notes, kind: 'ref', name: key };

    this.inProgress.add(key);
    const rewritten = own.length
      ? { ...this.rewrite(ANY_SPELLED_OUT, [...rivals, ...own]), ...notes, nullable: true }
      : this.rewrite(resolve(this.spec, schema), rivals);
    this.inProgress.delete(key);
    if (!this.recurring.has(key)) return rewritten;
    this.parts.set(key, { schema: rewritten, owner: this.owner });
    return { ...notes, kind: 'ref', name: key };
  }

  private rewrite(written: Schema, rivals: Schema[]): Schema {
    const schema = { ...written, unchecked: undefined };
    if (schema.kind === 'object') return this.object(schema, rivals);
    if (schema.kind === 'union') return this.union(schema, rivals);
    const lists = rivals.filter(isList);
    return mapChildren(schema, (item) => this.against(item, lists.flatMap(childrenOf)));
  }

  private union(written: SchemaOf<'union'>, rivals: Schema[]): Schema {
    const { spec } = this;
    if (isUnknown(spec, written)) {
      const any = this.against({ ...written, kind: 'unknown' }, written.branches);
      return any.kind === 'unknown' ? mapChildren(written, (one) => this.against(one, [])) : any;
    }
    const objects = branchesOf(spec, written).filter((branch) => isObject(spec, branch));
    const tag = written.discriminator ?? findDiscriminator(spec, objects);
    // A discriminator that is itself barred cannot tell the branches apart.
    const isSent = tag && !objects.some((branch) => this.barsOwnKey(branch, tag.key));
    const union = isSent ? written : { ...written, discriminator: undefined };

    const siblingsOf = (branch: Marked): Schema[] => {
      if (!isSent || branch.isUnlisted || !isObject(spec, branch)) return union.branches;
      return tag.untagged?.includes(branch) ? tag.untagged : [];
    };
    return mapChildren(union, (branch) => this.against(branch, [...rivals, ...siblingsOf(branch)]));
  }

  private object(object: Marked & { kind: 'object' }, allRivals: Schema[]): Marked {
    const { oneWay, side } = this;
    const rivals = allRivals.filter((rival) => rival.kind === 'object');
    const isBarredByRival = (key: string): boolean =>
      rivals.some((rival) => oneWay.barsKey(object, rival, key));

    const properties = object.properties.map((property): MarkedProperty => {
      const { key, schema } = property;
      // Parameters are exempt: an id that is `readOnly` in a body is still sent in the URL.
      const isBarred = !object.isParameters && oneWay.isBarred(schema);
      if (!isBarred && !isBarredByRival(key)) {
        const theirs = rivals.flatMap((rival) => valueAt(rival, key) ?? []);
        return { ...property, schema: this.against(schema, theirs) };
      }
      if (side === 'request') return { key, required: false, schema: ANY, withheld: 'untyped' };
      if (!isBarred) {
        this.warn(schema.place, `"${key}" is writeOnly in another branch, so it is left out`);
      }
      return { ...property, required: false, withheld: 'typed' };
    });

    const { additional } = object;
    const barsOthers = [object, ...rivals].some(
      (one) => one.additional && oneWay.isBarred(one.additional),
    );
    if (!additional || barsOthers) return { ...object, properties, additional: undefined };

    const undeclared = rivals
      .flatMap((rival) => rival.properties)
      .filter(({ key }) => !properties.some((property) => property.key === key));
    const theirs = [
      ...undeclared.map(({ schema }) => schema),
      ...rivals.flatMap((rival) => rival.additional ?? []),
    ];
    const except = [...new Set(undeclared.map(({ key }) => key).filter(isBarredByRival))];
    return { ...object, properties, additional: this.against(additional, theirs), except };
  }

  private barsOwnKey(branch: Schema, key: string): boolean {
    const target = targetOf(this.spec.schemas, branch);
    const value = target.kind === 'object' && valueAt(target, key);
    return !!value && this.oneWay.isBarred(value);
  }

  /** Resolves references and flattens unions, including `unchecked` schemas. */
  private alternatives(schemas: Schema[]): Schema[] {
    const found = new Set(schemas.map((schema) => targetOf(this.spec.schemas, schema)));
    for (const one of found) {
      const others = [...(one.kind === 'union' ? one.branches : []), ...(one.unchecked ?? [])];
      for (const branch of others) found.add(targetOf(this.spec.schemas, branch));
    }
    return [...found].filter(({ kind }) => kind !== 'union');
  }

  private idOf(schema: Schema): number {
    if (!this.ids.has(schema)) this.ids.set(schema, this.ids.size);
    return this.ids.get(schema) as number;
  }
}

/** The schemas without `writeOnly` values for a response, or without `readOnly` ones for a request. */
export function withhold(
  spec: Spec,
  side: Side,
  warn: Warn,
): { schemas: Schemas; parts: ReadonlyMap<string, Part> } {
  const withholder = new Withholder(spec, side, warn);
  const schemas = mapSchemas(spec.schemas, (schema, name) => withholder.named(schema, name));
  for (const [name, { schema }] of withholder.parts) schemas.set(name, schema);
  return { schemas, parts: withholder.parts };
}
