import type { Declarations, EnumDeclaration } from '../schema-text';
import type { PrismaClientLike } from '../types';
import type { PrismaColumn } from './table';

type RawQuery = (
  sql: TemplateStringsArray,
  ...values: unknown[]
) => Promise<{ labels: string[] }[]>;

/** The order is not the schema's: a migration appends a new member, wherever the schema lists it. */
async function labelsInPostgres(
  prisma: PrismaClientLike,
  { storedName }: EnumDeclaration,
): Promise<string[]> {
  const orders = await (prisma as { $queryRaw: RawQuery }).$queryRaw`
    SELECT DISTINCT array_agg(enumlabel::text ORDER BY enumsortorder) AS labels
    FROM pg_enum JOIN pg_type ON pg_type.oid = enumtypid
    WHERE typname::text = ${storedName} GROUP BY enumtypid`;
  if (orders.length !== 1)
    throw new TypeError(
      `A cursor needs the order of the enum "${storedName}", but the database has ${orders.length} different enums of that name. Use paging: 'offset'`,
    );
  return orders[0]!.labels;
}

/** The members of the enums among these columns, in the order that the database sorts them. */
export async function enumOrdersOf(
  prisma: PrismaClientLike,
  { provider, enums }: Declarations,
  columns: readonly PrismaColumn[],
): Promise<Map<string, string[]>> {
  const orders = new Map<string, string[]>();
  for (const type of new Set(columns.map(({ field }) => field.type))) {
    const declaration = enums.get(type);
    if (!declaration) continue;
    const members = new Map([...declaration.labels].map(([member, label]) => [label, member]));
    // SQLite stores an enum as text.
    const labels =
      provider === 'sqlite'
        ? [...members.keys()].sort()
        : await labelsInPostgres(prisma, declaration);
    orders.set(
      type,
      labels.flatMap((label) => members.get(label) ?? []),
    );
  }
  return orders;
}
