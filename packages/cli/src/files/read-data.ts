import { createReadStream } from 'node:fs';
import { CannotRun } from '../terminal/exit';
import { decode } from './decode';
import { fileError } from './file-error';
import { parseJson, parseYaml } from './parse-data';

async function readText(path: string): Promise<string> {
  let text = '';
  try {
    for await (const piece of decode(createReadStream(path), path)) text += piece;
  } catch (error) {
    throw fileError(error, 'read', path);
  }
  return text;
}

/** Removes a Markdown code fence around the whole text. Line numbers stay the same. */
function unfenced(text: string): string {
  const [opening, fence = ''] = /^\s*(`{3,}|~{3,})[\w ]*$/m.exec(text) ?? [];
  const body = text.trimEnd();
  if (!opening || !body.startsWith(opening) || !body.endsWith(`\n${fence}`)) return text;
  return opening.replace(/[^\n]/g, '') + body.slice(opening.length, -fence.length);
}

/** Parses a `.json` file as JSON, and any other file as YAML, which is a superset of JSON. */
export async function readData(path: string): Promise<unknown> {
  // YAML counts a lone CR as a line end, but its parser does not.
  const text = unfenced((await readText(path)).replace(/\r(?!\n)/g, '\n'));
  if (!text.trim()) throw new CannotRun(`${path} is empty.`);
  return /\.json$/i.test(path) ? parseJson(text, path) : parseYaml(text, path);
}
