import type { Writable } from 'node:stream';
import { fileError } from '../files/file-error';
import type { Format } from '../records/detect-format';
import type { BrokenDocument } from '../records/read-document';

/** Resolves when the text is flushed, which applies backpressure if the consumer is slow. */
export const send = (stream: Writable, text: string): Promise<Error | null | undefined> =>
  new Promise((resolve) => stream.write(text, resolve));

export class RecordWriter {
  count = 0;
  /** Whether the consumer, such as `head`, has closed the pipe. */
  isClosed = false;
  #hasFailed = false;
  #hasEnded = false;
  /** The JSON text that wraps the array when `--at` is given. */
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
    // Errors are handled in each write's callback.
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

  /** Appends the unread input. If that is the rest of the array, it has its own closing bracket. */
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
