import type { Unknown } from '@remold/core/adapter';

type Scalar = string | number | bigint | boolean | Date;

/** Whether `Name` is a dotted path to a single value. Lists cannot be entered. */
type Has<Model, Name> = Model extends Scalar | readonly unknown[]
  ? false
  : Name extends `${infer Key}.${infer Rest}`
    ? Key extends keyof Model
      ? Has<NonNullable<Model[Key]>, Rest>
      : false
    : Name extends keyof Model
      ? Unknown extends Model[Name]
        ? true
        : NonNullable<Model[Name]> extends Scalar
          ? true
          : false
      : false;

type KeysOf<Model> = Model extends Scalar | readonly unknown[]
  ? never
  : {
      [Key in keyof Model & string]: true extends Has<Model, Key>
        ? Key
        : NonNullable<Model[Key]> extends readonly unknown[]
          ? never
          : `${Key}.…`;
    }[keyof Model & string];

/** The names at the level where `Name` goes wrong, for the compiler's message and for completion. */
type Near<Model, Name> = Name extends `${infer Key extends keyof Model & string}.${infer Rest}`
  ? `${Key}.${Near<NonNullable<Model[Key]>, Rest>}`
  : KeysOf<Model>;

/** `Name` if the model has it. Only the written names are walked, since a model may be recursive. */
export type FieldName<Model, Name extends string> = Name extends unknown
  ? true extends Has<Model, Name>
    ? Name
    : NoInfer<Near<Model, Name>>
  : never;

type SortKey<Name extends string> = Name | `-${Name}`;

/** As in the query. Names after the first are checked when the list is defined. */
export type SortText<Name extends string> = SortKey<Name> | `${SortKey<Name>},${string}`;
