import type { Writable } from 'node:stream';
import { fileError } from '../files/file-error';
import type { Format } from '../records/detect-format';
import type { BrokenDocument } from '../records/read-document';

/** Settles once the system has taken the text, which keeps memory flat behind a slow reader. */
export const send = (stream: Writable, text: string): Promise<Error | null | undefined> =>
  new Promise((resolve) => stream.write(text, resolve));

/** Writes records, each given as JSON text, in one of the formats. */
export class RecordWriter {
  count = 0;
  /** Whether the reader has left, as `head` does. */
  isClosed = false;
  #hasFailed = false;
  #hasEnded = false;
  /** The envelope around an array. */
  readonly #before: string;
  readonly #after: string;

  constructor(
    private readonly stream: Writable,
    readonly name: string,
    private readonly format: Format,
    at: readonly string[] = [],
  ) {
    this.#before = at.map((key) => `{${JSON.stringify(key)}:`).join('');
    this.#after = '}'.repeat(at.length);
    // Each write's own callback gets the error.
    stream.on('error', () => {});
  }

  async write(texts: string[]): Promise<void> {
    if (!texts.length) return;
    await this.#send(
      this.format === 'array' ? this.#beforeItem() + texts.join(',\n') : `${texts.join('\n')}\n`,
    );
    this.count += texts.length;
  }

  async end(): Promise<void> {
    if (this.#hasEnded || this.format !== 'array') return;
    this.#hasEnded = true;
    await this.#send(`${this.count ? '\n]' : `${this.#before}[]`}${this.#after}\n`);
  }

  /** Ends with the input's unread text. If that is the rest of the array, it brings its own end. */
  async endWith({ rest, isInArray }: BrokenDocument): Promise<void> {
    if (isInArray) await this.#send(this.#beforeItem());
    else await this.end();
    this.#hasEnded = true;
    for await (const piece of rest) await this.#send(piece);
  }

  #beforeItem(): string {
    return this.count ? ',\n' : `${this.#before}[\n`;
  }

  async #send(text: string): Promise<void> {
    if (this.#hasFailed) return;
    const error = await send(this.stream, text);
    if (!error) return;
    this.#hasFailed = true;
    const { code } = error as NodeJS.ErrnoException;
    this.isClosed = this.stream === process.stdout && (code === 'EPIPE' || code === 'ECONNRESET');
    if (!this.isClosed) throw fileError(error, 'write', this.name);
  }
}
