// The inputs that converters accept. They are structural, like the converters' run-time tests.

/** @tier compiler */
export type Scalar = string | number | boolean | bigint;

/**
 * A Date, an ObjectId, a Decimal or the like.
 * @tier compiler
 */
export interface WritesText {
  toJSON(): string | null;
}

/**
 * A Long or a Decimal128.
 * @tier compiler
 */
export type DriverNumber =
  { readonly _bsontype: string } | { readonly low: number; readonly high: number };

/** @tier compiler */
export type Numeric =
  string | number | bigint | DriverNumber | (WritesText & { readonly getTime?: undefined });

export type DateLike = string | WritesText | { toDate(): Date };
