import { unsupportedColumn, type PageColumn, type Table } from '../../paging/table';
import { metadataOf, schemaOf, type Field, type Internals } from '../metadata';
import { columnTypeOf } from './column-type';

export interface PrismaColumn extends PageColumn {
  /** The to-one relations that lead to the field. */
  readonly relations: readonly Field[];
  readonly field: Field;
  /** Whether a result extension replaces the stored value in the rows. */
  readonly isReplaced: boolean;
}

const PROVIDERS = ['postgresql', 'mysql', 'sqlite'];

function columnAt(client: Internals, model: string, path: readonly string[]): PrismaColumn {
  const refusal = (cause: string): TypeError =>
    new TypeError(`findPage cannot filter or sort ${model} by "${path.join('.')}": ${cause}`);
  const relations: Field[] = [];
  let metadata = metadataOf(client, model);
  for (const key of path.slice(0, -1)) {
    const relation = metadata.relations.find(({ name }) => name === key);
    if (!relation || relation.isList) throw refusal(`"${key}" is not a to-one relation`);
    relations.push(relation);
    metadata = metadataOf(client, relation.type);
  }
  const field = metadata.columns.find(({ name }) => name === path.at(-1));
  if (!field) throw refusal('it is not a column');
  const type = columnTypeOf(field, schemaOf(client));
  if (!type) {
    const name = field.nativeType?.name ?? field.type;
    throw unsupportedColumn(model, path, field.isList ? `${name}[]` : name);
  }
  const isNullable = [...relations, field].some(({ isOptional }) => isOptional);
  const isReplaced = metadata.computed.has(field.name);
  return { path, type, isNullable, relations, field, isReplaced };
}

export function tableOf(client: Internals, model: string): Table<PrismaColumn> {
  const { provider = '' } = schemaOf(client);
  if (!PROVIDERS.includes(provider))
    throw new TypeError(`findPage supports ${PROVIDERS.join(', ')}, but not ${provider}`);
  const { primaryKey, uniqueKeys } = metadataOf(client, model);
  return {
    name: model,
    uniqueKeys: [primaryKey, ...uniqueKeys]
      .filter((key) => key.length > 0)
      .map((key) => key.map((name) => [name])),
    columnAt: (path) => columnAt(client, model, path),
  };
}
