import type { Schema, Schemas } from '../../../spec/model';
import { leadingTo, within } from '../../../spec/walk';
import type { Names } from '../../names';
import { Scope } from '../../scope';
import type { MarkedProperty } from '../../sides/side';
import { addsNull, commentOn, isInterface, writeBareType } from '../../write-type';
import type { ClientScope } from '../client-scope';

const hasDefault = (schema: Schema): boolean =>
  schema.kind === 'object' &&
  schema.properties.some((property: MarkedProperty) => property.default !== undefined);

/** `Pet` for both `toPet` and `toPetInput`. */
export function stemOf(scope: Scope, key: string): string {
  return scope.namesOf(originalOf(key)).mapper.slice('to'.length);
}

/** The key of the schema that responses use, for one that requests read differently. */
export const originalOf = (key: string): string => key.replace(/^\0input /, '');

/**
 * The types of what a caller passes. A mapper fills in defaults, so its type requires those fields.
 * A schema that leads to one therefore gets a second type, such as `PetDraft`.
 */
export class Drafts extends Scope {
  override readonly isDraft = true;
  readonly declarations: string[] = [];
  private readonly differing: ReadonlySet<string>;
  private readonly byType: Schemas;
  private readonly drafts = new Map<string, string>();

  constructor(
    private readonly models: Scope,
    private readonly client: ClientScope,
  ) {
    super(models.spec, new Map(), models.warn);
    const { schemas } = models.spec;
    this.byType = new Map([...schemas].map(([key, one]) => [models.namesOf(key).type, one]));
    const own = [...schemas].filter(([, schema]) => within(schema).some(hasDefault));
    this.differing = leadingTo(
      schemas,
      own.map(([key]) => key),
    );
  }

  override globalType(name: string): string {
    return this.models.globalType(name);
  }

  override namesOf(key: string): Names {
    const names = this.models.namesOf(key);
    if (!this.differing.has(key)) return names;
    if (!this.drafts.has(key)) {
      const type = this.client.claim(`${this.models.namesOf(originalOf(key)).type}Draft`);
      this.drafts.set(key, type);
      this.declare(type, this.spec.schemas.get(key) as Schema, isInterface(this, key));
    }
    return { ...names, type: this.drafts.get(key) as string };
  }

  /** The type of one part of a request. An inline object or union is declared as `preferred`. */
  typeOf(schema: Schema, preferred: string): string {
    const isNamed = schema.kind === 'object' || schema.kind === 'union';
    const type = isNamed ? this.named(schema, preferred) : writeBareType(this, schema);
    return addsNull(this, schema) ? `${type} | null` : type;
  }

  /** The type of the server's mapper, such as `ListPetsQuery`, is reused if it is the same. */
  private named(schema: Schema, preferred: string): string {
    const existing = this.byType.get(preferred);
    if (existing && writeBareType(this.models, existing) === writeBareType(this, schema)) {
      return preferred;
    }
    const type = this.client.claim(
      this.client.isTaken(preferred) ? `${preferred}Draft` : preferred,
    );
    const properties: MarkedProperty[] = schema.kind === 'object' ? schema.properties : [];
    this.declare(
      type,
      schema,
      properties.some(({ withheld }) => !withheld),
    );
    return type;
  }

  private declare(type: string, schema: Schema, asInterface: boolean): void {
    const body = writeBareType(this, schema);
    const code = asInterface ? `interface ${type} ${body}` : `type ${type} = ${body};`;
    this.declarations.push(`${commentOn(schema)}export ${code}`);
  }
}
