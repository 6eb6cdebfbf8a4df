import type { OriginOf } from './origin';
import type { Writable } from './reversed';

/** An instance of a platform class, in a program whose libraries declare it. */
export type Platform<Name extends string> =
  typeof globalThis extends Record<Name, { prototype: infer Instance }> ? Instance : unknown;

interface BlobLike {
  readonly type: string;
  readonly size: number;
  arrayBuffer(): Promise<unknown>;
}

/** A form's controls hold `null` where the model has no value, and a `Blob` where it has an upload. */
type AsEntered<Value> = Value extends { bytes(): unknown }
  ? Value | BlobLike
  : Value extends Date | ((...parameters: never) => unknown)
    ? Value
    : Value extends readonly unknown[]
      ? Readonly<{ [Index in keyof Value]: AsEntered<Value[Index]> }>
      : Value extends object
        ? { [Key in keyof Value]: AsEntered<Value[Key]> | NullIfAbsent<Value[Key]> }
        : Value;

type NullIfAbsent<Value> = undefined extends Value ? null : never;

/** The model that `toSearchParams` and `toFormData` accept for a mapper. */
export type FormModel<Mapping> = Mapping extends {
  readonly '~output'?: { readonly value: infer Model };
}
  ? AsEntered<Writable<Model, OriginOf<Mapping>, never>>
  : never;
