import type { Literal, Property, Schema } from '../../spec/model';

/** A schema as one side reads it. The writers go by these marks, and know nothing of sides. */
export type Marked = Schema & {
  /** The members that the spec lists, on the text or number that stands for an open enum. */
  members?: Literal[];
  titles?: ReadonlyMap<Literal, string>;
  /** A branch for the values of a discriminator that the spec does not list. */
  isUnlisted?: boolean;
  /** The undeclared keys of an object that are not let through. */
  except?: string[];
  /** A union that spells out "any value", so that some keys can be held back. */
  isAny?: boolean;
  /** A union that may get its numbers and booleans as text. */
  readsText?: boolean;
  /** The object that holds the parameters of a URL. */
  isParameters?: boolean;
};

export type MarkedProperty = Property & {
  /** No rule reads it. If it is `typed`, it is an optional key of the type all the same. */
  withheld?: 'typed' | 'untyped';
  /** As it would be sent. */
  default?: unknown;
  /** The value comes as one text: JSON, or a list with this between its items. */
  encoding?: 'json' | { separator: string };
  /** Where a parser that nests puts a key with brackets: `page.size` for `page[size]`. */
  nestedPath?: string;
};
