// What the converters can take, as far as types show it. They go by shape, as the converters do.

export type Scalar = string | number | boolean | bigint;

/** A Date, an ObjectId, a Decimal or the like. */
export interface WritesText {
  toJSON(): string | null;
}

/** A Long or a Decimal128. */
export type DriverNumber =
  { readonly _bsontype: string } | { readonly low: number; readonly high: number };

export type Numeric =
  string | number | bigint | DriverNumber | (WritesText & { readonly getTime?: undefined });

export type DateLike = string | WritesText | { toDate(): Date };
