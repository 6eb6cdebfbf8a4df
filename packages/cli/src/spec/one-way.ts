import { childrenOf, isList, type Schema, type SchemaOf, type Schemas, type Side } from './model';
import { leadingTo, targetOf, within } from './walk';

const declaredAt = ({ properties }: SchemaOf<'object'>, key: string): Schema | undefined =>
  properties.find((property) => property.key === key)?.schema;

/** The schema for a key: its declared property, or else `additional`. */
export const valueAt = (object: SchemaOf<'object'>, key: string): Schema | undefined =>
  declaredAt(object, key) ?? object.additional;

/** Decides which values are "barred": `writeOnly` from responses, `readOnly` from requests. */
export class OneWay {
  readonly keyword: 'readOnly' | 'writeOnly';
  private readonly holders: Set<string>;

  constructor(
    private readonly schemas: Schemas,
    private readonly side: Side,
  ) {
    this.keyword = side === 'response' ? 'writeOnly' : 'readOnly';
    const marked = [...schemas].filter(([, one]) => within(one).some((at) => at[this.keyword]));
    this.holders = leadingTo(
      schemas,
      marked.map(([name]) => name),
    );
  }

  /** Whether the whole value is barred. A list or dictionary of barred values is too. */
  isBarred(schema: Schema, seen: string[] = []): boolean {
    // `readOnly: false` beside a reference overrides its target.
    const stated = schema[this.keyword];
    if (stated || (stated === false && this.side === 'request')) return stated;
    if (schema.kind === 'ref') {
      if (!this.holders.has(schema.name) || seen.includes(schema.name)) return false;
      return this.isBarred(this.schemas.get(schema.name) as Schema, [...seen, schema.name]);
    }
    if (schema.kind === 'object' && schema.properties.length) return false;
    const answers = childrenOf(schema).map((child) => this.isBarred(child, seen));
    // One barred child bars a response value. A request value is barred only if all children are.
    return answers.includes(true) && (this.side === 'response' || !answers.includes(false));
  }

  /**
   * Whether `rival`, another branch of the union, bars a key that `object` reads. In a response
   * that always counts. In a request it counts only if `object` does not declare the key.
   */
  barsKey(object: SchemaOf<'object'>, rival: SchemaOf<'object'>, key: string): boolean {
    const theirs = valueAt(rival, key);
    if (!theirs || !this.isBarred(theirs)) return false;
    return this.side === 'response' || !declaredAt(object, key);
  }

  /** Whether `schema` would let through a part of a value that `rival` bars, at any depth. */
  exposes(schema: Schema, rival: Schema, seen = new Map<Schema, Set<Schema>>()): boolean {
    const [ours, theirs] = [targetOf(this.schemas, schema), targetOf(this.schemas, rival)];
    if (ours === theirs || seen.get(ours)?.has(theirs) || !this.holdsBarred(theirs)) return false;
    seen.set(ours, (seen.get(ours) ?? new Set<Schema>()).add(theirs));

    if (theirs.unchecked?.some((one) => this.exposes(ours, one, seen))) return true;
    if (theirs.kind === 'union')
      return theirs.branches.some((one) => this.exposes(ours, one, seen));
    if (ours.kind === 'union') return ours.branches.some((one) => this.exposes(one, theirs, seen));
    if (ours.kind === 'unknown') return childrenOf(theirs).length > 0;
    if (isList(ours) && isList(theirs)) {
      return childrenOf(ours).some((item) =>
        childrenOf(theirs).some((other) => this.exposes(item, other, seen)),
      );
    }
    if (ours.kind !== 'object' || theirs.kind !== 'object') return false;

    const exposesAt = (value?: Schema, other?: Schema, isBarred = false): boolean =>
      !!value && !!other && !this.isBarred(value) && (isBarred || this.exposes(value, other, seen));
    const barsOthers = !!theirs.additional && this.isBarred(theirs.additional);
    return (
      [...ours.properties, ...theirs.properties].some(({ key }) =>
        exposesAt(valueAt(ours, key), valueAt(theirs, key), this.barsKey(ours, theirs, key)),
      ) || exposesAt(ours.additional, theirs.additional, barsOthers)
    );
  }

  /** Whether the value, or any part of it, may be barred. */
  holdsBarred(schema: Schema): boolean {
    if (schema[this.keyword]) return true;
    if (schema.kind === 'ref') return this.holders.has(schema.name);
    return [...childrenOf(schema), ...(schema.unchecked ?? [])].some((one) =>
      this.holdsBarred(one),
    );
  }
}
