/** What a mapper reads of one value of its source. One with no keys, items or flags is only looked at, as `null` or a key is. */
export interface SourceReads {
  /** The first field of the result that reads this value, such as `author.name`. It is for messages. */
  readonly field: string;
  /** What is read under each key. */
  readonly keys: ReadonlyMap<string, SourceReads>;
  /** What is read of the items, if the value is read as a list. An index counts for all items. */
  readonly items?: SourceReads;
  /** The value is copied, converted or handed to a function, so all of it may matter. */
  readonly isWhole: boolean;
  /** The first field whose `reads` end at this value. Its function counts on all of it, to any depth. */
  readonly declaredBy?: string;
  /** The source need not have this key: each rule that reads it has another path to try. */
  readonly isAlternative: boolean;
  /** A function gets this value as its source, and has not said what it reads. The text names the field and the cure. */
  readonly undeclared?: string;
  /** The mapper refers to itself here, and the tree does not follow it any further. */
  readonly isCut: boolean;
}

/** A `SourceReads` while the plan is walked. */
export class Place implements SourceReads {
  readonly field: string;
  readonly keys = new Map<string, Place>();
  items?: Place;
  isWhole = false;
  declaredBy?: string;
  isAlternative = true;
  undeclared?: string;
  isCut = false;

  constructor(field: string) {
    this.field = field;
  }
}
