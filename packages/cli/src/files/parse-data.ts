import type { Document } from 'yaml';
import { findFault } from '../records/parse-record';
import { CannotRun } from '../terminal/exit';

/** Spaces that web pages and word processors insert, and that JSON and YAML read as text. */
const ODD_SPACE = '[\\u00a0\\u2000-\\u200b\\u202f\\u3000]';
const ODD_SPACE_IN_YAML = new RegExp(`(?<=^[ -]*(?:[^\\s:#]+:)?)${ODD_SPACE}`, 'gm');
const ODD_SPACE_OR_JSON_STRING = new RegExp(`"(?:[^"\\\\]|\\\\.)*"|(${ODD_SPACE})`, 'g');
const PROSE_KEY = /^(?:description|summary|title|examples?|x-.*)$/;
const FENCE = /^(?:```|~~~)/m;

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

function oddSpace(text: string, offset: number, path: string): CannotRun {
  const code = text.charCodeAt(offset).toString(16).toUpperCase().padStart(4, '0');
  const name = code === '00A0' ? 'a no-break space' : 'a special space';
  return new CannotRun(
    `${path}, line ${lineAt(text, offset)}: there is ${name} (U+${code}). Replace it with an ordinary space.`,
  );
}

function strayFence(text: string, path: string): CannotRun | undefined {
  const offset = text.search(FENCE);
  if (offset < 0) return undefined;
  return new CannotRun(
    `${path}, line ${lineAt(text, offset)}: there is a Markdown code fence. Keep only what is inside it.`,
  );
}

export function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    for (const { 1: space, index } of text.matchAll(ODD_SPACE_OR_JSON_STRING)) {
      if (space) throw oddSpace(text, index, path);
    }
    const fault = findFault(text);
    const reason = fault
      ? `${fault.mistake ?? fault.reason}, at line ${lineAt(text, fault.at)}`
      : (error as Error).message;
    throw strayFence(text, path) ?? new CannotRun(`${path} is not valid JSON: ${reason}`);
  }
}

/** Finds an odd space that indents a line or follows its key. YAML often parses it without an error. */
async function findOddSpace(text: string, document: Document): Promise<number | undefined> {
  let offsets = [...text.matchAll(ODD_SPACE_IN_YAML)].map(({ index }) => index);
  if (!offsets.length) return undefined;
  const { visit, isNode, isScalar } = await import('yaml');
  const allow = (node: unknown): void => {
    const [start = 0, end = 0] = (isNode(node) && node.range) || [];
    offsets = offsets.filter((offset) => offset < start || offset >= end);
  };
  visit(document, {
    Scalar(_, scalar) {
      if (scalar.type !== 'PLAIN') allow(scalar);
    },
    Pair(_, { key, value }) {
      const isProse = isScalar(key) && PROSE_KEY.test(String(key.value));
      if (isProse && !document.errors.length) allow(value);
    },
  });
  return offsets[0];
}

export async function parseYaml(text: string, path: string): Promise<unknown> {
  const { parseDocument } = await import('yaml');
  const document = parseDocument(text, { merge: true, logLevel: 'error' });
  const offset = await findOddSpace(text, document);
  if (offset !== undefined) throw oddSpace(text, offset, path);

  const invalid = ({ message }: Error): CannotRun =>
    new CannotRun(`${path} is not valid YAML: ${message.trimEnd()}`);
  const [error] = document.errors;
  if (error?.code === 'MULTIPLE_DOCS') {
    const line = lineAt(text, error.pos[0]);
    throw new CannotRun(
      `${path}, line ${line}: a second YAML document starts here. Keep only one.`,
    );
  }
  if (error) throw strayFence(text, path) ?? invalid(error);
  try {
    return document.toJS();
  } catch (cause) {
    throw invalid(cause as Error);
  }
}
