const NAME = '[$\\p{ID_Continue}]+';

/** Text in which a function can reach its parameter without naming it, or that is not its code. */
const OPAQUE = /\b(?:arguments|eval)\b|\\u|\[(?:native code|bytecode)\]/;

/** The first parameter, if it is a name, a flat pattern or not there, and the text after it. */
function splitAtParameter(text: string): { parameter: string; rest: string } | undefined {
  const inBrackets = `^(?:function\\b)?\\s*(?:${NAME})?\\s*\\(\\s*(${NAME}|\\{[^{}]*\\}|)\\s*[,)]`;
  const match =
    new RegExp(`^(${NAME})\\s*=>`, 'u').exec(text) ?? new RegExp(inBrackets, 'u').exec(text);
  return match ? { parameter: match[1]!, rest: text.slice(match[0].length) } : undefined;
}

function keysInPattern(pattern: string): (string | undefined)[] {
  const entry = new RegExp(`^(${NAME})(?:\\s*:\\s*${NAME})?$`, 'u');
  const entries = pattern.slice(1, -1).split(',');
  return entries.flatMap((text) => (text.trim() ? [entry.exec(text.trim())?.[1]] : []));
}

function keysAfter(parameter: string, code: string): (string | undefined)[] {
  const key = new RegExp(`^\\s*\\??\\.(${NAME})`, 'u');
  return [...code.matchAll(new RegExp(NAME, 'gu'))]
    .filter(([word]) => word === parameter)
    .map(({ index }) => key.exec(code.slice(index + parameter.length))?.[1]);
}

/**
 * The keys of its first argument that a function can read, if its text proves it: the parameter is
 * a flat pattern, or each mention of it is followed by `.key`. In any doubt it gives `undefined`.
 * Running the function to find out would run it twice for one value.
 */
export function keysSeenBy(compute: (...parameters: never) => unknown): string[] | undefined {
  const text = Function.prototype.toString.call(compute);
  const parts = OPAQUE.test(text) ? undefined : splitAtParameter(text);
  if (!parts) return undefined;
  const { parameter, rest } = parts;
  const keys = parameter.startsWith('{') ? keysInPattern(parameter) : keysAfter(parameter, rest);
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** Whether the text of a function proves that it has no way to reach an argument after the first `count`, 0 or 1. */
export function takesAtMost(call: (...parameters: never) => unknown, count: 0 | 1): boolean {
  const text = Function.prototype.toString.call(call);
  const parts = OPAQUE.test(text) ? undefined : splitAtParameter(text);
  if (!parts || (parts.parameter && !count)) return false;
  // The parameter was followed by a comma, by the closing bracket or by the arrow.
  return text[text.length - parts.rest.length - 1] !== ',';
}
