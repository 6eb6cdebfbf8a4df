/** An entity, a table or an embedded object, as the ORM's own metadata describes it. */
export interface Model {
  readonly name: string;
  readonly members: ReadonlyMap<string, Member>;
  /** Whether a row may have this key without it being a member, for example from a getter. */
  readonly mayCompute?: (key: string) => boolean;
}

export type Member = Column | Embedded | Relation;

/** Includes JSON columns, which are always fetched whole. */
export interface Column {
  readonly kind: 'column';
  /** The ORM omits it unless it is selected explicitly. */
  readonly isHidden?: boolean;
}

export interface Embedded {
  readonly kind: 'embedded';
  readonly isHidden?: boolean;
  readonly target: () => Model;
}

export interface Relation {
  readonly kind: 'relation';
  readonly isList: boolean;
  readonly target: () => Model;
}

/** What to fetch for one model. `columns` may be empty, as when only a relation's length is read. */
export interface Selection {
  readonly model: Model;
  readonly columns: ReadonlySet<string>;
  /** The relations and embedded objects. */
  readonly nested: ReadonlyMap<string, Selection>;
}

export interface SelectOptions {
  /**
   * The paths that each entity getter reads. The key is a path, such as `'author.fullName'`, or a
   * bare name, which applies to every entity that has no column of that name.
   */
  readonly virtual?: Readonly<Record<string, readonly string[]>>;
  /** How many levels to fetch for a recursive mapper. */
  readonly depth?: number;
  /** The path of the rows in the mapper's source, such as `'items'` for a page mapper. */
  readonly at?: string;
}
