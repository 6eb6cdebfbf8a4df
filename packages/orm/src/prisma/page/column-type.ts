import { integerType, type ColumnType } from '../../paging/table';
import type { Field } from '../metadata';
import type { Declarations } from '../schema-text';

const unsigned = (bits: bigint): ColumnType => ({ kind: 'integer', min: 0n, max: 2n ** bits - 1n });

const TEXT: ColumnType = { kind: 'text' };
const TIMESTAMP: ColumnType = { kind: 'timestamp' };

/** By the name of a field's `@db` type, or else of its Prisma type. */
const TYPES: Readonly<Record<string, ColumnType>> = {
  String: TEXT,
  Text: TEXT,
  Char: TEXT,
  VarChar: TEXT,
  Citext: TEXT,
  TinyText: TEXT,
  MediumText: TEXT,
  LongText: TEXT,
  Uuid: { kind: 'uuid' },
  TinyInt: integerType(8),
  SmallInt: integerType(16),
  MediumInt: integerType(24),
  Int: integerType(32),
  Integer: integerType(32),
  BigInt: integerType(64),
  UnsignedTinyInt: unsigned(8n),
  UnsignedSmallInt: unsigned(16n),
  UnsignedMediumInt: unsigned(24n),
  UnsignedInt: unsigned(32n),
  // Prisma's own BigInt is signed.
  UnsignedBigInt: unsigned(63n),
  Real: { kind: 'float', bits: 32 },
  Float: { kind: 'float', bits: 64 },
  Double: { kind: 'float', bits: 64 },
  DoublePrecision: { kind: 'float', bits: 64 },
  Decimal: { kind: 'decimal' },
  DateTime: TIMESTAMP,
  Timestamp: TIMESTAMP,
  Timestamptz: TIMESTAMP,
  Date: { kind: 'date' },
};

const SQLITE_TYPES: Readonly<Record<string, ColumnType>> = {
  ...TYPES,
  Int: integerType(54),
  Decimal: { kind: 'float', bits: 64 },
};

/** Returns `undefined` for a field that Prisma cannot compare exactly. */
export function columnTypeOf(
  { kind, type, nativeType, isList }: Field,
  { provider, enums }: Declarations,
): ColumnType | undefined {
  if (isList || type === 'Json') return undefined;
  if (type === 'Boolean') return { kind: 'boolean' };
  if (kind === 'enum') return { kind: 'enum', values: [...enums.get(type)!.labels.keys()] };
  // MySQL rounds this type when it returns it, but not when it compares it.
  if (nativeType?.name === 'Float') return undefined;
  return (provider === 'sqlite' ? SQLITE_TYPES : TYPES)[nativeType?.name ?? type];
}

/** Prisma's default for a timestamp is 3 digits. That of a `@db` type is the database's own. */
export function hasMicroseconds({ nativeType }: Field, { provider }: Declarations): boolean {
  if (!nativeType || TYPES[nativeType.name] !== TIMESTAMP) return false;
  return (nativeType.sizes[0] ?? (provider === 'postgresql' ? 6 : 0)) > 3;
}
