import { canStartValue, isJson } from './parse-record';

const COMMENTS = /^(?:\s*(?:\/\*[^]*?\*\/|(?:\/\/|#).*))*/;
const FENCE = /^[ \t]*(?:```|~~~).*/m;
const VALUE_START = /^[ \t]*[[{]/m;
const SEPARATORS = { ',': 'CSV', ';': 'CSV', '\t': 'tab-separated text', '|': 'a table' };

const SAMPLE_LINES = 50;
const VALUE_LINES = 3;

/** An error message if a comment, code fence or other text precedes a JSON document. */
function findPreamble(text: string, isDocument: (text: string) => boolean): string | undefined {
  const [before = '', fenced] = text.split(FENCE, 2);
  const hasFence = fenced !== undefined && !VALUE_START.test(before);
  const code = (hasFence ? fenced : before).replace(COMMENTS, '');
  const start = code.search(VALUE_START);
  if (start < 0) return undefined;
  const rest = code.slice(start).trimStart();
  if (!isDocument(rest)) return undefined;
  // A log line such as `[INFO] started` also opens with a bracket.
  const [first = ''] = rest.split('\n', 1);
  const opensValue = canStartValue(rest.split('\n', VALUE_LINES).join('\n'));
  if (!opensValue && !/^(?:\[\s*(?:[{"]|$)|\{\s*$)/.test(first)) return undefined;

  if (hasFence) return 'has a Markdown code fence around its JSON. Remove all but the JSON.';
  return code.slice(0, start).trim()
    ? 'has other text before its JSON. Remove that text.'
    : 'starts with a comment, which JSON does not allow. Remove the comment.';
}

/** The kind of table, if most lines have the same number of separators and none is a JSON record. */
function findTable(text: string): string | undefined {
  const isRecord = (line: string): boolean => VALUE_START.test(line) && isJson(line);
  if (text.split('\n').some(isRecord)) return undefined;
  const rows = text
    .replace(/"[^"]*"/g, 'x')
    .split('\n', SAMPLE_LINES)
    .filter((row) => row.trim());
  if (rows.some((row) => row.includes('{'))) return undefined;
  for (const [separator, kind] of Object.entries(SEPARATORS)) {
    const widths = rows.map((row) => row.split(separator).length).filter((width) => width > 1);
    const isUsual = (width: number): boolean =>
      widths.filter((other) => other === width).length * 2 > rows.length;
    if (widths.length > 1 && widths.some(isUsual)) return kind;
  }
  return undefined;
}

/**
 * An error message if a file whose first line is not JSON is clearly not JSON Lines either.
 * `isDocument` distinguishes an array or an indented object from JSON Lines.
 */
export function findOtherText(
  text: string,
  isDocument: (text: string) => boolean,
): string | undefined {
  const preamble = findPreamble(text, isDocument);
  if (preamble) return preamble;
  const table = findTable(text);
  return table && `looks like ${table}, not JSON. Convert it to JSON or JSON Lines first.`;
}
