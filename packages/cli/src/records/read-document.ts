import { Tokenizer, TokenParser, TokenType, type ParsedTokenInfo } from '@streamparser/json';
import { CannotRun } from '../terminal/exit';
import { ByteWindow } from './byte-window';
import { mayLoseDigits, tryParse } from './parse-record';
import type { SourceRecord } from './source-record';

const LINE_FEED = 0x0a;
const NO_END = 'not valid JSON: the input ends too early';
const MORE_FOLLOWS =
  'more follows the end of the JSON value. If each line is a record, add --format lines';

/** The streaming parser rounds long integers, and drops U+FEFF from strings. */
const needsSecondParse = (text: string): boolean =>
  mayLoseDigits(text) || text.includes('\uFEFF') || /\\ufeff/i.test(text);

/** Finds the records in one JSON value: the items of an array, or else the value itself. */
class DocumentParser {
  line = 1;
  count = 0;
  #records: SourceRecord[] = [];
  #window = new ByteWindow();
  #tokenizer = new Tokenizer();
  #parser: TokenParser;
  #token: ParsedTokenInfo | undefined;
  #start: number | undefined;
  #startLine = 1;
  /** A string, number or keyword, whose end only the next token shows. */
  #waiting: { value: unknown } | undefined;

  constructor(private readonly isArray: boolean) {
    this.#parser = new TokenParser({ paths: [isArray ? '$.*' : '$'], keepStack: false });
    this.#tokenizer.onToken = (token) => this.#takeToken(token);
    this.#parser.onValue = ({ value }) => {
      const { token, offset = 0 } = this.#token ?? {};
      const isClosed = token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET;
      if (isClosed) this.#addRecord(value, offset + 1);
      else this.#waiting = { value };
    };
  }

  write(text: string): void {
    const bytes = Buffer.from(text);
    this.#window.add(bytes);
    // Line by line, since the tokenizer does not count them.
    let from = 0;
    for (let to; (to = bytes.indexOf(LINE_FEED, from) + 1); from = to, this.line++) {
      this.#tokenizer.write(bytes.subarray(from, to));
    }
    this.#tokenizer.write(bytes.subarray(from));
    this.#window.forgetBefore(this.#start ?? this.#token?.offset ?? 0);
  }

  end(): void {
    if (!this.#parser.isEnded) throw new CannotRun(NO_END);
    this.write(' ');
    this.#tokenizer.end();
  }

  takeRecords(): SourceRecord[] {
    return this.#records.splice(0);
  }

  explain(error: Error): string {
    if (error instanceof CannotRun) return error.message;
    if (this.#parser.isEnded) return MORE_FOLLOWS;
    const found = /^Unexpected (?:\w+ \((.{1,40})\)|(".")) /.exec(error.message);
    return `not valid JSON${found ? `: unexpected ${found[1] ?? found[2]}` : ''}`;
  }

  #takeToken(info: ParsedTokenInfo): void {
    const { token, offset } = info;
    if (this.#parser.isEnded) throw new CannotRun(MORE_FOLLOWS);
    if (this.#waiting) this.#addRecord(this.#waiting.value, offset);
    const isFirst = !this.#token;
    if (isFirst && token !== (this.isArray ? TokenType.LEFT_BRACKET : TokenType.LEFT_BRACE)) {
      throw new CannotRun(`expected a JSON ${this.isArray ? 'array' : 'object'}`);
    }
    if (this.#start === undefined && token !== TokenType.COMMA && !(isFirst && this.isArray)) {
      this.#start = offset;
      this.#startLine = this.line;
    }
    this.#token = info;
    this.#parser.write(info);
  }

  #addRecord(parsed: unknown, end: number): void {
    const text = this.#window.text(this.#start ?? 0, end).trimEnd();
    const { value, error } = needsSecondParse(text)
      ? tryParse(text)
      : { value: parsed, error: undefined };
    const index = this.isArray ? this.count++ : undefined;
    this.#records.push({ line: this.#startLine, index, text, value, error });
    this.#start = this.#waiting = undefined;
  }
}

/** Streams an array's items, or gives one object. Nothing after a syntax error can be trusted. */
export async function* readDocument(
  pieces: AsyncIterable<string>,
  format: 'array' | 'object',
  name: string,
): AsyncGenerator<SourceRecord[]> {
  const parser = new DocumentParser(format === 'array');

  function* attempt(step: () => void): Generator<SourceRecord[]> {
    let reason: string | undefined;
    try {
      step();
    } catch (error) {
      reason = parser.explain(error as Error);
    }
    yield parser.takeRecords();
    if (reason === undefined) return;
    const reached = format === 'array' ? ` Reading stopped at index ${parser.count}.` : '';
    throw new CannotRun(`${name}, line ${parser.line}: ${reason}.${reached}`);
  }

  for await (const piece of pieces) yield* attempt(() => parser.write(piece));
  yield* attempt(() => parser.end());
}
