// Prisma has no public API for relations. Every use of its private members is in this file.
import { declarationsIn, type Declaration } from './schema-text';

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
  readonly _runtimeDataModel: RuntimeDataModel;
  readonly _engineConfig: { readonly inlineSchema: string };
  /** The base client of an extended client or a transaction. */
  readonly _originalClient?: object;
  readonly _globalOmit: Readonly<Record<string, Flags>> | undefined;
  /** One object for a client and its transactions, and a new one after each `$extends`. */
  readonly _extensions: Extensions;
}

export interface ModelMetadata {
  readonly columns: readonly string[];
  readonly relations: readonly { name: string; target: string; isList: boolean }[];
  /** The computed fields of result extensions, each with its `needs`. */
  readonly computed: ReadonlyMap<string, readonly string[]>;
  readonly omitted: ReadonlySet<string>;
  readonly key: string | undefined;
}

const declarations = new WeakMap<RuntimeDataModel, ReadonlyMap<string, Declaration>>();

const unreadable = (member: string): TypeError =>
  new TypeError(
    `selectFor cannot read this Prisma client: its private ${member} is not as in Prisma 5.22 to 7.10. ` +
      'Update @remold/orm, or write this select by hand',
  );

const namesIn = (flags: Flags = {}): string[] => Object.keys(flags).filter((name) => flags[name]);

/** `Post` becomes `post`, the key that `omit` and extensions use. */
const memberName = (model: string): string => model.charAt(0).toLowerCase() + model.slice(1);

export function internalsOf(prisma: unknown): Internals {
  const client = prisma as (Partial<Internals> & { $queryRaw?: unknown }) | null | undefined;
  if (typeof client?.$queryRaw !== 'function')
    throw new TypeError(
      `selectFor needs the Prisma client first: selectFor(prisma, 'Post', toPost)`,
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

function declarationOf(
  { _runtimeDataModel, _engineConfig }: Internals,
  model: string,
): Declaration {
  if (!declarations.has(_runtimeDataModel))
    declarations.set(_runtimeDataModel, declarationsIn(_engineConfig.inlineSchema));
  const declaration = declarations.get(_runtimeDataModel)!.get(model);
  if (!declaration) throw unreadable('_engineConfig');
  return declaration;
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
  const { isList, key } = declarationOf(client, model);
  const isKnown = ({ name, kind, type }: RuntimeField): boolean =>
    isList.has(name) &&
    (kind === 'object'
      ? type in client._runtimeDataModel.models
      : kind === 'scalar' || kind === 'enum');
  if (!Array.isArray(fields) || !fields.every(isKnown)) throw unreadable('_runtimeDataModel');
  return {
    columns: fields.filter(({ kind }) => kind !== 'object').map(({ name }) => name),
    relations: fields
      .filter(({ kind }) => kind === 'object')
      .map(({ name, type }) => ({ name, target: type, isList: isList.get(name)! })),
    computed: computedFields(client._extensions, model),
    omitted: new Set(namesIn(client._globalOmit?.[memberName(model)])),
    key,
  };
}
