import type { Literal, Notes } from '../spec/model';

const COMMENT_WIDTH = 90;
const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
/** Control characters, line separators, and the marks that reorder text on the screen. */
const INVISIBLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function literal(value: Literal): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(INVISIBLE, escape);
}

export function propertyKey(key: string): string {
  // A plain or quoted `__proto__` key would set the prototype; a computed key does not.
  if (key === '__proto__') return `[${literal(key)}]`;
  return IDENTIFIER.test(key) ? key : literal(key);
}

/** A string literal for the template path that reads exactly this key. */
export function pathTo(key: string): string {
  const isPlain = /^[^.[\]?]+$/.test(key) && !/^\d+$/.test(key);
  return literal(isPlain ? key : `["${key.replace(/["\\]/g, '\\$&')}"]`);
}

export const oneLine = (text: string): string => text.replace(INVISIBLE, ' ');

function wrap(line: string): string[] {
  const lines = [''];
  for (const word of line.match(/\s*\S+/g) ?? []) {
    const last = lines.pop() as string;
    const fits = !last || last.length + word.length <= COMMENT_WIDTH;
    lines.push(...(fits ? [last + word] : [last, word.trimStart()]));
  }
  return lines;
}

/** A JSDoc comment, or `''`. Escapes the spec's text so that it cannot end the comment or add tags. */
export function docComment({ description = '', deprecated }: Partial<Notes>): string {
  const text = description
    .trim()
    .replaceAll('*/', '*\\/')
    .replace(/(?<=^|[\s*/])@/g, '\\@');
  const lines = text ? text.split(/\r\n?|\n/).flatMap((line) => wrap(oneLine(line))) : [];
  if (deprecated) lines.push('@deprecated');
  if (lines.length < 2) return lines.length ? `/** ${lines[0]} */\n` : '';
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n */\n`;
}
