import { createReadStream } from 'node:fs';
import { CannotRun } from '../terminal/exit';
import { decode } from './decode';
import { fileError } from './file-error';

async function readText(path: string): Promise<string> {
  let text = '';
  try {
    for await (const piece of decode(createReadStream(path), path)) text += piece;
  } catch (error) {
    throw fileError(error, 'read', path);
  }
  return text;
}

function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Node 20 reports an offset but no line number.
    const reason = (error as Error).message.replace(
      /at position (\d+).*/,
      (_, position: string) => `at line ${text.slice(0, Number(position)).split('\n').length}`,
    );
    throw new CannotRun(`${path} is not valid JSON: ${reason}`);
  }
}

async function parseYaml(text: string, path: string): Promise<unknown> {
  const { parse } = await import('yaml');
  try {
    return parse(text, { merge: true, logLevel: 'error' });
  } catch (error) {
    throw new CannotRun(`${path} is not valid YAML: ${(error as Error).message.trimEnd()}`);
  }
}

/** Parses a `.json` file as JSON, and any other file as YAML, which is a superset of JSON. */
export async function readData(path: string): Promise<unknown> {
  const text = await readText(path);
  return /\.json$/i.test(path) ? parseJson(text, path) : parseYaml(text, path);
}
