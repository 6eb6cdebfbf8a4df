import { nearKey } from '@remold/core/adapter';
import type { Member, Model } from '../selection/model';
import { metadataOf, modelNames, type Internals, type ModelMetadata } from './metadata';

export interface PrismaModel extends Model {
  /** The members stored in the database, as opposed to computed by a result extension. */
  readonly stored: ReadonlySet<string>;
  readonly computed: ModelMetadata['computed'];
  /** The column to select if the mapper reads none. */
  readonly fallbackColumn: string;
}

const modelsByClient = new WeakMap<object, Map<string, PrismaModel>>();

/** Models `_count` as an embedded object with a number for each list relation. */
function countsOf(name: string, lists: readonly string[]): PrismaModel {
  return {
    name: `${name}._count`,
    members: new Map(lists.map((list) => [list, { kind: 'column' }])),
    stored: new Set(lists),
    computed: new Map(),
    fallbackColumn: lists[0]!,
  };
}

function describe(client: Internals, name: string): PrismaModel {
  const metadata = metadataOf(client, name);
  const { relations, computed, omitted, primaryKey } = metadata;
  const columns = metadata.columns.map((column) => column.name);
  const members = new Map<string, Member>();
  for (const column of [...columns, ...computed.keys()])
    members.set(column, { kind: 'column', isHidden: omitted.has(column) });
  for (const { name, type, isList } of relations)
    members.set(name, { kind: 'relation', isList, target: () => modelOf(client, type) });

  const lists = relations.filter(({ isList }) => isList).map(({ name }) => name);
  if (lists.length)
    members.set('_count', {
      kind: 'embedded',
      isHidden: true,
      target: () => countsOf(name, lists),
    });

  const candidates = [...primaryKey, ...columns];
  const fallbackColumn = candidates.find((column) => !omitted.has(column)) ?? candidates[0]!;
  return { name, members, stored: new Set(columns), computed, fallbackColumn };
}

function requireModel(client: Internals, name: string): void {
  if (typeof name !== 'string')
    throw new TypeError(`The second argument needs the model's name in the schema, such as 'Post'`);
  const names = modelNames(client);
  if (names.includes(name)) return;
  const near = nearKey(name, names);
  throw new TypeError(
    `The Prisma schema has no model "${name}". ` +
      (near ? `Did you mean "${near}"?` : `It has ${names.join(', ')}`),
  );
}

/** Memoized per client and its transactions, so that they share cached selections. */
export function modelOf(client: Internals, name: string): PrismaModel {
  const models = modelsByClient.get(client._extensions) ?? new Map<string, PrismaModel>();
  let model = models.get(name);
  if (!model) {
    requireModel(client, name);
    model = describe(client, name);
    modelsByClient.set(client._extensions, models.set(name, model));
  }
  return model;
}
