import type { Writable } from 'node:stream';
import { fileError } from '../files/file-error';
import type { Format } from '../records/detect-format';

/** Settles once the system has taken the text, which keeps memory flat behind a slow reader. */
export const send = (stream: Writable, text: string): Promise<Error | null | undefined> =>
  new Promise((resolve) => stream.write(text, resolve));

/** Writes records, each given as JSON text, in one of the formats. */
export class RecordWriter {
  count = 0;
  /** Whether the reader has left, as `head` does. */
  isClosed = false;
  #hasFailed = false;

  constructor(
    private readonly stream: Writable,
    private readonly name: string,
    private readonly format: Format,
  ) {
    // Each write's own callback gets the error.
    stream.on('error', () => {});
  }

  async write(texts: string[]): Promise<void> {
    if (!texts.length) return;
    await this.#send(
      this.format === 'array'
        ? (this.count ? ',\n' : '[\n') + texts.join(',\n')
        : `${texts.join('\n')}\n`,
    );
    this.count += texts.length;
  }

  async end(): Promise<void> {
    if (this.format === 'array') await this.#send(this.count ? '\n]\n' : '[]\n');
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
