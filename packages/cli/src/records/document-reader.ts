import { CannotRun } from '../terminal/exit';
import { Envelope } from './envelope';
import { mistakeAt } from './common-mistakes';
import { findFault, tryParse } from './parse-record';
import type { SourceRecord } from './source-record';
import { ValueScanner } from './value-scanner';

// Searching for a syntax error is slow, so an unfinished value is checked only at a few sizes.
const FIRST_CHECK = 2 ** 20;
const LAST_CHECK = 2 ** 23;
/** Errors this close to the end are ignored: they may be a keyword or escape split across chunks. */
const LONGEST_CUT = 6;

/** Includes the byte-order mark, which concatenated files have between values. */
const WHITE_SPACE = ' \t\r\n\uFEFF';

export interface DocumentLayout {
  readonly format: 'array' | 'object' | 'values';
  /** The keys that lead to the array in each value of the input. */
  readonly at: readonly string[] | undefined;
  /** The file name, for messages. */
  readonly name: string;
}

export class SyntaxFault extends Error {
  constructor(
    message: string,
    /** The text that the reader received but did not turn into records. */
    readonly unread: string,
    readonly isInArray: boolean,
  ) {
    super(message);
  }
}

type Expected =
  | 'top value'
  | 'nothing'
  // In the array of records.
  | 'first item'
  | 'item'
  | 'item comma'
  // In an object on the `--at` path.
  | 'first key'
  | 'key'
  | 'colon'
  | 'member'
  | 'member comma';

/** What is being scanned. A huge value outside the `--at` path is `dropped` instead of buffered. */
type Scanned = 'record' | 'key' | 'skipped' | 'dropped';

/** Splits JSON text into records: the items of an array, or each top-level value. */
export class DocumentReader {
  readonly records: SourceRecord[] = [];
  readonly #layout: DocumentLayout;
  readonly #envelope: Envelope;
  readonly #scanner = new ValueScanner();
  #expects: Expected = 'top value';
  #scans: Scanned | undefined;
  #isKeyOnPath = false;
  #hasStarted = false;
  #count = 0;
  /** The scanned value so far, and the line where it starts. */
  #text = '';
  #line = 1;
  #checkAt = FIRST_CHECK;
  #piece = '';
  #offset = 0;

  constructor(layout: DocumentLayout) {
    this.#layout = layout;
    this.#envelope = new Envelope(layout.at ?? []);
  }

  write(piece: string): void {
    this.#piece = piece;
    for (this.#offset = 0; this.#offset < piece.length;) {
      if (!this.#scans) {
        this.#consumeCharacter(piece.charAt(this.#offset));
        if (!this.#scans) this.#offset++;
        continue;
      }
      const end = this.#scanner.findEnd(piece, this.#offset);
      const stop = end < 0 ? piece.length : end;
      if (this.#scans !== 'dropped') this.#text += piece.slice(this.#offset, stop);
      this.#offset = stop;
      if (end < 0) this.#checkUnfinished();
      else this.#finishValue();
    }
  }

  end(): void {
    // A final number or keyword has no delimiter after it, so finish it here.
    if (this.#scans && this.#layout.format === 'values' && !tryParse(this.#text).error) {
      this.#finishValue();
    }
    const mayEnd = this.#hasStarted || this.#layout.format === 'values';
    if (!this.#scans && mayEnd && ['top value', 'nothing'].includes(this.#expects)) return;
    this.#failAtFaultBefore(this.#text.length);
    this.#fail('not valid JSON: the input ends too early');
  }

  /** Consumes punctuation or white space, or starts scanning a value. */
  #consumeCharacter(char: string): void {
    if (char === '\n') this.#scanner.line++;
    if (WHITE_SPACE.includes(char)) return;
    switch (this.#expects) {
      case 'top value':
        return this.#startTopValue(char);
      case 'nothing':
        return this.#refuseMore(char);
      case 'first item':
        return char === ']' ? this.#leaveValue() : this.#scan('record', char, 'Array item');
      case 'item':
        return this.#scan('record', char, 'Array item');
      case 'item comma':
        if (char === ']') return this.#leaveValue();
        return this.#require(',', char, "Comma ',' or ']'", 'item');
      case 'first key':
      case 'key':
        if (char === '}' && this.#expects === 'first key') return this.#closeObject();
        return char === '"' ? this.#scan('key', char, 'Key') : this.#unexpected(char, 'Key');
      case 'colon':
        return this.#require(':', char, "Colon ':'", 'member');
      case 'member':
        return this.#isKeyOnPath ? this.#followPath(char) : this.#scan('skipped', char, 'Value');
      case 'member comma':
        if (char === '}') return this.#closeObject();
        return this.#require(',', char, "Comma ',' or '}'", 'key');
    }
  }

  #startTopValue(char: string): void {
    const { format, at } = this.#layout;
    this.#hasStarted = true;
    if (at) return this.#followPath(char);
    if (format !== 'values' && char !== (format === 'array' ? '[' : '{')) {
      this.#fail(`expected a JSON ${format}`);
    }
    if (format === 'array') this.#expects = 'first item';
    else this.#scan('record', char, 'Value');
  }

  #refuseMore(char: string): never {
    const advice =
      this.#layout.format === 'array' && char === '['
        ? 'For the items of every array, add "--at .". If each array is a record, add --format values'
        : 'If each line is a record, add --format lines';
    this.#fail(`more follows the JSON value. ${advice}`);
  }

  #followPath(char: string): void {
    if (char === '[' && this.#envelope.isAtEnd) this.#expects = 'first item';
    else if (char === '{') {
      this.#envelope.openObject();
      this.#expects = 'first key';
    } else this.#refusePath(this.#envelope.refuse(char));
  }

  #closeObject(): void {
    const fault = this.#envelope.closeObject();
    if (fault) this.#refusePath(fault);
    this.#leaveValue();
  }

  /** After the first record, a bad path counts as a syntax error, so the unread rest can be saved. */
  #refusePath(fault: string): never {
    if (this.#count) this.#fail(fault);
    throw new CannotRun(`${this.#layout.name}, line ${this.#scanner.line}: ${fault}.`);
  }

  /** Moves to the next state after any value other than an array item. */
  #leaveValue(): void {
    const { format, at } = this.#layout;
    if (this.#envelope.isOpen) this.#expects = 'member comma';
    else this.#expects = at || format === 'values' ? 'top value' : 'nothing';
  }

  #require(wanted: string, char: string, name: string, next: Expected): void {
    if (char !== wanted) this.#unexpected(char, name);
    this.#expects = next;
  }

  #scan(scanned: Scanned, char: string, name: string): void {
    // At these characters, the scanner would return an empty value.
    if (char === ',' || char === ']' || char === '}' || char < ' ') this.#unexpected(char, name);
    this.#scans = scanned;
    this.#line = this.#scanner.line;
  }

  #finishValue(): void {
    const text = this.#text;
    const { value, error, exactNumbers } = tryParse(this.#scans === 'dropped' ? 'null' : text);
    if (error !== undefined) {
      this.#failAtFaultBefore(Infinity);
      this.#fail(error, this.#line);
    }
    const isItem = this.#scans === 'record' && this.#layout.format === 'array';
    if (this.#scans === 'record') {
      const index = isItem ? this.#count++ : undefined;
      this.records.push({ line: this.#line, index, text, value, error, exactNumbers });
    }
    if (isItem) this.#expects = 'item comma';
    else if (this.#scans === 'key') {
      this.#isKeyOnPath = this.#envelope.visitKey(value as string);
      this.#expects = 'colon';
    } else this.#leaveValue();
    this.#scans = undefined;
    this.#text = '';
  }

  /** Fails early on an unclosed quote or bracket, which would otherwise buffer the rest of the file. */
  #checkUnfinished(): void {
    if (this.#scans === 'skipped' && this.#text.length >= FIRST_CHECK) {
      this.#failAtFaultBefore(this.#text.length - LONGEST_CUT);
      this.#scans = 'dropped';
      this.#text = '';
    }
    if (this.#text.length < this.#checkAt || this.#checkAt > LAST_CHECK) return;
    this.#checkAt = this.#text.length * 4;
    this.#failAtFaultBefore(this.#text.length - LONGEST_CUT);
  }

  #failAtFaultBefore(limit: number): void {
    const fault = findFault(this.#text);
    if (!fault || fault.at >= limit) return;
    const line = this.#line + this.#text.slice(0, fault.at).split('\n').length - 1;
    this.#fail(`not valid JSON: ${fault.mistake ?? fault.reason}`, line);
  }

  #unexpected(char: string, wanted: string): never {
    const isAfterComma = this.#expects === 'item' || this.#expects === 'key';
    const mistake = mistakeAt(`${isAfterComma ? ',' : ' '}${this.#piece.slice(this.#offset)}`, 1);
    this.#fail(
      `not valid JSON: ${wanted} expected but got '${char}'${mistake ? `: ${mistake}` : ''}`,
    );
  }

  #fail(reason: string, line = this.#scanner.line): never {
    const { format, at, name } = this.#layout;
    const isInArray = ['first item', 'item', 'item comma'].includes(this.#expects);
    const hasIndex = format === 'array' && (!at || isInArray || this.#count > 0);
    const reached = hasIndex ? ` Reading stopped at index ${this.#count}.` : '';
    const unread = this.#text + this.#piece.slice(this.#offset);
    throw new SyntaxFault(`${name}, line ${line}: ${reason}.${reached}`, unread, isInArray);
  }
}
