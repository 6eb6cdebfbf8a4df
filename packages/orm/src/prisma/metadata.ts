// Prisma has no public API for relations. Every use of its private members is in this file.
import {
  declarationsIn,
  type Declarations,
  type FieldDeclaration,
  type ModelDeclaration,
} from './schema-text';

interface RuntimeField {
  readonly name: string;
  readonly kind: string;
  readonly type: string;
}

interface RuntimeDataModel {
  readonly models: Readonly<Record<string, { readonly fields: readonly RuntimeField[] }>>;
}

type Flags = Readonly<Record<string, boolean | undefined>>;

type ResultFields = Readonly<Record<string, { readonly needs?: Flags }>>;

interface ExtensionLink {
  readonly extension?: { readonly result?: Readonly<Record<string, ResultFields>> };
  readonly previous?: ExtensionLink;
}

interface Extensions {
  readonly head?: ExtensionLink;
  getAllComputedFields(model: string): object | undefined;
}

export interface Internals {
  readonly _clientVersion?: string;
  readonly _runtimeDataModel: RuntimeDataModel;
  readonly _engineConfig: { readonly inlineSchema: string };
  /** The base client of an extended client or a transaction. */
  readonly _originalClient?: object;
  readonly _globalOmit: Readonly<Record<string, Flags>> | undefined;
  /** One object for a client and its transactions, and a new one after each `$extends`. */
  readonly _extensions: Extensions;
}

/** `type` is a scalar type, such as `Int`, or the name of an enum or a model. */
export interface Field extends RuntimeField, FieldDeclaration {}

export interface ModelMetadata extends Omit<ModelDeclaration, 'fields'> {
  readonly columns: readonly Field[];
  readonly relations: readonly Field[];
  /** The computed fields of result extensions, each with its `needs`. */
  readonly computed: ReadonlyMap<string, readonly string[]>;
  readonly omitted: ReadonlySet<string>;
}

const declarations = new WeakMap<RuntimeDataModel, Declarations>();

const unreadable = (member: string): TypeError =>
  new TypeError(
    `Cannot read this Prisma client: its private ${member} is not as in Prisma 5.22 to 7.10. ` +
      'Update @remold/orm, or write this query by hand',
  );

const namesIn = (flags: Flags = {}): string[] => Object.keys(flags).filter((name) => flags[name]);

/** `Post` becomes `post`, the key that `omit` and extensions use. */
export const memberName = (model: string): string => model.charAt(0).toLowerCase() + model.slice(1);

export function internalsOf(prisma: unknown, caller: string): Internals {
  const client = prisma as (Partial<Internals> & { $queryRaw?: unknown }) | null | undefined;
  if (typeof client?.$queryRaw !== 'function')
    throw new TypeError(
      `${caller} needs the Prisma client first: ${caller}(prisma, 'Post', toPost)`,
    );
  if (!client._runtimeDataModel?.models) throw unreadable('_runtimeDataModel');
  if (typeof client._engineConfig?.inlineSchema !== 'string') throw unreadable('_engineConfig');
  if (typeof client._extensions?.getAllComputedFields !== 'function')
    throw unreadable('_extensions');
  // The member exists even without `omit`. If Prisma renamed it, omitted columns would be fetched.
  if (!('_globalOmit' in (client._originalClient ?? client))) throw unreadable('_globalOmit');
  return client as Internals;
}

export const modelNames = (client: Internals): string[] =>
  Object.keys(client._runtimeDataModel.models);

/** A double can need 17 digits. Prisma 5.22 to 7.0 lose some, and 7.10 is the first known not to. */
export const hasExactFloats = ({ _clientVersion = '' }: Internals): boolean =>
  _clientVersion.localeCompare('7.10', 'en', { numeric: true }) >= 0;

export function schemaOf({ _runtimeDataModel, _engineConfig }: Internals): Declarations {
  if (!declarations.has(_runtimeDataModel))
    declarations.set(_runtimeDataModel, declarationsIn(_engineConfig.inlineSchema));
  return declarations.get(_runtimeDataModel)!;
}

/** Walks the extensions, since Prisma's own list omits dependencies between computed fields. */
function computedFields(extensions: Extensions, model: string): Map<string, string[]> {
  const computed = new Map<string, string[]>();
  for (let link = extensions.head; link; link = link.previous) {
    const result = link.extension?.result;
    const fields = { ...result?.['$allModels'], ...result?.[memberName(model)] };
    for (const [name, { needs }] of Object.entries(fields))
      computed.set(name, [...(computed.get(name) ?? []), ...namesIn(needs)]);
  }
  const expected = Object.keys(extensions.getAllComputedFields(model) ?? {});
  if (!expected.every((name) => computed.has(name))) throw unreadable('_extensions');
  return computed;
}

export function metadataOf(client: Internals, model: string): ModelMetadata {
  const fields = client._runtimeDataModel.models[model]?.fields;
  const declared = schemaOf(client).models.get(model);
  if (!declared) throw unreadable('_engineConfig');
  const isKnown = ({ name, kind, type }: RuntimeField): boolean =>
    declared.fields.has(name) &&
    (kind === 'object'
      ? type in client._runtimeDataModel.models
      : kind === 'scalar' || kind === 'enum');
  if (!Array.isArray(fields) || !fields.every(isKnown)) throw unreadable('_runtimeDataModel');
  const described = fields.map(({ name, kind, type }: RuntimeField) => ({
    name,
    kind,
    type,
    ...declared.fields.get(name)!,
  }));
  return {
    columns: described.filter(({ kind }) => kind !== 'object'),
    relations: described.filter(({ kind }) => kind === 'object'),
    computed: computedFields(client._extensions, model),
    omitted: new Set(namesIn(client._globalOmit?.[memberName(model)])),
    primaryKey: declared.primaryKey,
    uniqueKeys: declared.uniqueKeys,
  };
}
