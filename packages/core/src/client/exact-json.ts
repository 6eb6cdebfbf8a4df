// `JSON.parse` rounds a big integer and `JSON.stringify` refuses a bigint. So these pass through both
// as strings, with a random prefix that tells them from the data's own strings.
const createMark = (): string => `n${Math.random()}n`;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

export function isJsonType(type: string): boolean {
  return /^[^;]*[/+]json\s*(;|$)/i.test(type);
}

/** An integer whose digits a number would change becomes a bigint. */
export function parseJson(text: string): unknown {
  // This comes first so that only valid JSON is searched, which takes linear time.
  const parsed: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return parsed;
  const mark = createMark();
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    /^-?\d{16,}$/.test(token) && `${+token}` !== token ? `"${mark}${token}"` : token,
  );
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}

/** A bigint is written as a number, with all its digits. */
export function writeJson(data: unknown): string {
  const mark = createMark();
  return JSON.stringify(data, (_, value: unknown) =>
    typeof value === 'bigint' ? mark + value : value,
  ).replace(RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1');
}
