import { CannotRun } from '../terminal/exit';
import { DocumentReader, SyntaxFault, type DocumentLayout } from './document-reader';
import type { SourceRecord } from './source-record';

/** A syntax error in a document. Record boundaries after it are unreliable, so reading stops. */
export class BrokenDocument extends CannotRun {
  readonly hasRest: boolean;
  /** Whether `rest` starts at an array item. */
  readonly isInArray: boolean;

  constructor(
    fault: SyntaxFault,
    /** The input from the broken record onward, read lazily. */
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
    // Yield the records read so far before throwing.
    yield reader.records.splice(0);
    throw error instanceof SyntaxFault ? new BrokenDocument(error, restAfter(error.unread)) : error;
  }
  yield reader.records.splice(0);
}
