/** An entity, a table or an embedded object, as the ORM's own metadata describes it. */
export interface Model {
  readonly name: string;
  readonly members: ReadonlyMap<string, Member>;
  /** Whether a row may have this key although it is no member, as from a getter. */
  readonly mayCompute?: (key: string) => boolean;
}

export type Member = Column | Embedded | Relation;

/** A column is fetched whole, so a JSON column is one too. */
export interface Column {
  readonly kind: 'column';
  /** The ORM leaves it out unless it is named. */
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

/** What to fetch of one model. It may have no columns, as for a relation of which only the length is read. */
export interface Selection {
  readonly model: Model;
  readonly columns: ReadonlySet<string>;
  /** The relations and embedded objects. */
  readonly nested: ReadonlyMap<string, Selection>;
}

export interface SelectOptions {
  /**
   * The paths that each getter of an entity needs. A getter is named alone, for every entity that
   * has no such column, or by its path, as in `'author.fullName'`.
   */
  readonly virtual?: Readonly<Record<string, readonly string[]>>;
  /** How many levels to fetch for a mapper that refers to itself. */
  readonly depth?: number;
  /** Where the rows are in the mapper's source, as `'items'` for the mapper of a page. */
  readonly at?: string;
}
