/**
 * How a generated client writes a model: its keys in the request, and the types of its values.
 * It is plain data, so a bundler drops the layouts that no operation uses.
 *
 * @tier adapter
 */
export type Layout =
  | 'string'
  | 'number'
  | 'boolean'
  | 'date'
  | 'file'
  | 'any'
  /** A `Date` in seconds, as this JSON type. Only a `number` has a fraction. */
  | { unixTime: 'integer' | 'number' | 'string' }
  /** An enum that tells the branches of a union apart. Other values are still written. */
  | { oneOf: readonly (string | number | boolean)[] }
  | ListLayout
  | ObjectLayout
  | RecordLayout
  | TaggedLayout
  | UntaggedLayout
  /** A layout that is declared later, because it is recursive. */
  | (() => Layout);

export interface ListLayout {
  /** The first items of a tuple. */
  tuple?: readonly Layout[];
  /** All other items. Without it, there may be none. */
  each?: Layout;
}

export interface RecordLayout {
  record: Layout;
  /** Keys that are never sent. */
  except?: readonly string[];
}

export interface ObjectLayout {
  /** By the model's key. A pair starts with the key in the request, where that differs. */
  fields: Readonly<Record<string, Layout | readonly [key: string, layout: Layout]>>;
  /** The model's key that holds the undeclared keys. */
  others?: readonly [name: string, layout: RecordLayout];
  /** Only used to choose a union's branch. The server judges whether a field is missing. */
  required?: readonly string[];
  /** Only used to choose a union's branch: a model that was read may have these keys too. */
  readOnly?: readonly string[];
}

export interface TaggedLayout {
  /** The model's key whose value selects the case. */
  tag: string;
  cases: Readonly<Record<string, Layout>>;
  /** For a model that leaves the tag out. */
  untagged?: Layout;
}

export interface UntaggedLayout {
  anyOf: readonly Layout[];
  /** An object that fits several branches sends the fields of them all. */
  merge?: boolean;
}
