import { TextDecoder } from 'node:util';
import { CannotRun } from '../terminal/exit';

/** JSON and YAML start with an ASCII character, so a zero byte beside it shows UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** Turns the bytes of the file `name` into text, without a byte-order mark. */
export async function* decode(
  chunks: AsyncIterable<Uint8Array>,
  name: string,
): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  const read = (chunk?: Uint8Array): string => {
    try {
      return decoder?.decode(chunk, { stream: chunk !== undefined }) ?? '';
    } catch {
      throw new CannotRun(`${name} is neither UTF-8 nor UTF-16. Save it as UTF-8.`);
    }
  };
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
    yield read(chunk);
  }
  yield read();
}
