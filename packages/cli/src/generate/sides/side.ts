import type { Literal, Property, Schema } from '../../spec/model';

/** A schema annotated for one side. The code writers read these fields, and never the side. */
export type Marked = Schema & {
  /** On the string or number that replaces an open enum: the members that the spec lists. */
  members?: Literal[];
  titles?: ReadonlyMap<Literal, string>;
  /** Marks the fallback branch for discriminator values that the spec does not list. */
  isUnlisted?: boolean;
  /** Undeclared keys that must not be copied. */
  except?: string[];
  /** Marks "any value" expanded into a union of all types, so that keys can be excluded from it. */
  isAny?: boolean;
  /** Marks a union whose numbers and booleans may arrive as strings. */
  readsText?: boolean;
  /** Marks the object that holds query or path parameters. */
  isParameters?: boolean;
  /** Marks a form's field that a client sends as a `Blob`. An untyped one may also be any value. */
  isFile?: boolean;
};

export type MarkedProperty = Property & {
  /** The mapper omits this property. With `typed`, the type still declares it as optional. */
  withheld?: 'typed' | 'untyped';
  /** The default in wire format, before mapping. */
  default?: unknown;
  /** The value arrives as one string: JSON, or a list joined by `separator`. */
  encoding?: 'json' | { separator: string };
  /** Where a nesting query parser puts a bracketed key: `page.size` for `page[size]`. */
  nestedPath?: string;
};
