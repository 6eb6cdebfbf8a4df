import { createGunzip } from 'node:zlib';
import { CannotRun } from '../terminal/exit';

const GZIP = '1f8b';
const OTHER_ARCHIVES: Readonly<Record<string, string>> = {
  '504b0304': 'a zip file',
  '28b52ffd': 'compressed with zstd',
  fd377a58: 'compressed with xz',
};
const SIGNATURE_LENGTH = 4;

/** Kept small: deflate can expand a thousandfold, and a slice's output is buffered whole. */
const SLICE_LENGTH = 2 ** 13;
const OUTPUT_LENGTH = 2 ** 16;

/** Feeds the stream by hand, because piping would discard buffered output on an error. */
async function* inflate(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer> {
  const stream = createGunzip({ chunkSize: OUTPUT_LENGTH });
  const output: Buffer[] = [];
  let fault: NodeJS.ErrnoException | undefined;
  let wake = (): void => {};
  stream.on('data', (chunk: Buffer) => output.push(chunk));
  stream.on('error', (error) => (fault = error));
  stream.on('close', () => wake());

  async function* feed(slice?: Buffer): AsyncGenerator<Buffer> {
    if (!stream.closed) {
      await new Promise<void>((resolve) => {
        wake = resolve;
        if (slice) stream.write(slice, () => resolve());
        else stream.end();
      });
    }
    yield* output.splice(0);
    if (!fault) return;
    const cause = fault.code === 'Z_BUF_ERROR' ? 'is cut short' : `is damaged (${fault.message})`;
    throw new CannotRun(`${name}: the gzip data ${cause}.`);
  }

  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += SLICE_LENGTH) {
        yield* feed(chunk.subarray(at, at + SLICE_LENGTH));
      }
    }
    yield* feed();
  } finally {
    stream.destroy();
  }
}

/** Decompresses input that starts with the gzip signature, and passes other input through. */
export async function* gunzip(
  chunks: AsyncGenerator<Buffer>,
  name: string,
): AsyncGenerator<Buffer> {
  let head = Buffer.alloc(0);
  // Read on only while a signature could still match, so that short JSON on a pipe does not block.
  const signatures = [GZIP, ...Object.keys(OTHER_ARCHIVES)];
  const start = (): string => head.toString('hex', 0, SIGNATURE_LENGTH);
  while (signatures.some((hex) => hex !== start() && hex.startsWith(start()))) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  const archive = OTHER_ARCHIVES[start()];
  if (archive) throw new CannotRun(`${name} is ${archive}. Unpack it first; only gzip is read.`);

  async function* all(): AsyncGenerator<Buffer> {
    yield head;
    yield* chunks;
  }
  yield* start().startsWith(GZIP) ? inflate(all(), name) : all();
}
