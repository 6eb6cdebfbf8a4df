import { CannotRun } from '../terminal/exit';
import { DocumentReader, SyntaxFault, type DocumentLayout } from './document-reader';
import type { SourceRecord } from './source-record';

/** A syntax error, after which no text can be trusted to be a record. */
export class BrokenDocument extends CannotRun {
  /** Whether anything was left unread. */
  readonly hasRest: boolean;
  /** The rest starts where an item of the array would. */
  readonly isInArray: boolean;

  constructor(
    fault: SyntaxFault,
    /** The input from the start of the broken record on. It is read only on request. */
    readonly rest: AsyncIterable<string>,
  ) {
    super(fault.message);
    this.hasRest = fault.unread !== '';
    this.isInArray = fault.isInArray;
  }
}

/** Streams an array's items, or values one after another. Throws `BrokenDocument` at a syntax error. */
export async function* readDocument(
  pieces: AsyncIterable<string>,
  layout: DocumentLayout,
): AsyncGenerator<SourceRecord[]> {
  const reader = new DocumentReader(layout);
  // Not `for await`, which would close the input at an error.
  const source = pieces[Symbol.asyncIterator]();

  async function* restAfter(unread: string): AsyncGenerator<string> {
    yield unread;
    yield* { [Symbol.asyncIterator]: () => source };
  }

  try {
    for (let next = await source.next(); !next.done; next = await source.next()) {
      reader.write(next.value);
      yield reader.records.splice(0);
    }
    reader.end();
  } catch (error) {
    // The records before an error go out ahead of it.
    yield reader.records.splice(0);
    throw error instanceof SyntaxFault ? new BrokenDocument(error, restAfter(error.unread)) : error;
  }
  yield reader.records.splice(0);
}
