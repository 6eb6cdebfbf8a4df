import { CannotRun } from '../terminal/exit';
import { findFault, tryParse } from './parse-record';
import type { SourceRecord } from './source-record';
import { ValueScanner } from './value-scanner';

// Looking for a fault is slow, so it is done at a few sizes of a record that has not ended.
const FIRST_CHECK = 2 ** 20;
const LAST_CHECK = 2 ** 23;
/** A keyword or an escape that is only cut short looks like a fault this near the end. */
const LONGEST_CUT = 6;

/** Splits one JSON value into records: the items of an array, or else the object itself. */
class DocumentReader {
  readonly records: SourceRecord[] = [];
  #scanner = new ValueScanner();
  #expects: 'start' | 'first item' | 'item' | 'rest of record' | 'comma' | 'nothing' = 'start';
  #count = 0;
  #text = '';
  #line = 1;
  #checkAt = FIRST_CHECK;

  constructor(
    private readonly format: 'array' | 'object',
    private readonly name: string,
  ) {}

  write(piece: string): void {
    for (let at = 0; at < piece.length;) {
      if (this.#expects !== 'rest of record') {
        if (this.#takePunctuation(piece.charAt(at))) at++;
        continue;
      }
      const end = this.#scanner.findEnd(piece, at);
      this.#text += end < 0 ? piece.slice(at) : piece.slice(at, end);
      if (end < 0) return this.#checkUnfinished();
      this.#finishRecord();
      at = end;
    }
  }

  end(): void {
    if (this.#expects === 'nothing') return;
    this.#failAtFaultBefore(this.#text.length);
    this.#fail('not valid JSON: the input ends too early');
  }

  /** False if the character starts a record. */
  #takePunctuation(char: string): boolean {
    if (char === '\n') this.#scanner.line++;
    if (' \t\r\n'.includes(char)) return true;
    const expects = this.#expects;
    if (expects === 'nothing') {
      this.#fail('more follows the JSON value. If each line is a record, add --format lines');
    }
    if (expects === 'start' && char !== (this.format === 'array' ? '[' : '{')) {
      this.#fail(`expected a JSON ${this.format}`);
    }
    if (expects === 'start' && char === '[') this.#expects = 'first item';
    else if (char === ']' && expects !== 'item') this.#expects = 'nothing';
    else if (char === ',' && expects === 'comma') this.#expects = 'item';
    else if (expects === 'comma' || char === ',' || char === ']') {
      const wanted = expects === 'comma' ? "Comma ',' or ']'" : 'Array item';
      this.#fail(`not valid JSON: ${wanted} expected but got '${char}'`);
    } else {
      this.#expects = 'rest of record';
      this.#line = this.#scanner.line;
      return false;
    }
    return true;
  }

  #finishRecord(): void {
    const { value, error } = tryParse(this.#text);
    if (error !== undefined) {
      this.#failAtFaultBefore(Infinity);
      this.#fail(error, this.#line);
    }
    const index = this.format === 'array' ? this.#count++ : undefined;
    this.records.push({ line: this.#line, index, text: this.#text, value, error });
    this.#expects = this.format === 'array' ? 'comma' : 'nothing';
    this.#text = '';
  }

  /** A lost quote or bracket would otherwise pull the rest of the file into memory. */
  #checkUnfinished(): void {
    if (this.#text.length < this.#checkAt || this.#checkAt > LAST_CHECK) return;
    this.#checkAt = this.#text.length * 4;
    this.#failAtFaultBefore(this.#text.length - LONGEST_CUT);
  }

  #failAtFaultBefore(limit: number): void {
    const fault = findFault(this.#text);
    if (!fault || fault.at >= limit) return;
    const line = this.#line + this.#text.slice(0, fault.at).split('\n').length - 1;
    this.#fail(`not valid JSON: ${fault.reason}`, line);
  }

  #fail(reason: string, line = this.#scanner.line): never {
    const reached = this.format === 'array' ? ` Reading stopped at index ${this.#count}.` : '';
    throw new CannotRun(`${this.name}, line ${line}: ${reason}.${reached}`);
  }
}

/** Streams an array's items, or gives one object. Nothing after a syntax error can be trusted. */
export async function* readDocument(
  pieces: AsyncIterable<string>,
  format: 'array' | 'object',
  name: string,
): AsyncGenerator<SourceRecord[]> {
  const reader = new DocumentReader(format, name);
  for await (const piece of pieces) {
    try {
      reader.write(piece);
    } finally {
      // The records before a syntax error go out ahead of it.
      yield reader.records.splice(0);
    }
  }
  reader.end();
}
