import { writeJson } from './exact-json';
import type { Style } from './operation';
import type { Refuse } from './refuse';

type Encode = (text: string) => string;

export type Pair = [name: string, value: unknown];

const SEPARATORS: Partial<Record<Style, string>> = {
  spaceDelimited: ' ',
  pipeDelimited: '|',
  tabDelimited: '\t',
  labelExploded: '.',
  matrixExploded: ';',
};

export function isNested(value: unknown): value is object {
  return typeof value === 'object' && !!value && !(value instanceof Date || value instanceof Blob);
}

export function textOf(value: unknown, refuse: Refuse): string {
  // An invalid date becomes `null`.
  const scalar: unknown = value instanceof Date ? value.toJSON() : value;
  const isScalar = /string|boolean|bigint/.test(typeof scalar) || Number.isFinite(scalar);
  if (!isScalar) refuse('must be text, a number, a boolean or a date');
  const text = String(scalar);
  return /\p{Cs}/u.test(text) ? refuse('has a lone surrogate') : text;
}

function entriesOf(value: object): Pair[] {
  return Object.entries(value).filter(([, item]) => item != null);
}

/** A value as one string, in any style but `form` and `deepObject`. */
export function joined(
  name: string,
  value: unknown,
  style: Style,
  refuse: Refuse,
  encode: Encode = String,
): string {
  if (style === 'json') return encode(writeJson(value));
  const separator = SEPARATORS[style] ?? ',';
  const isExploded = style.endsWith('Exploded');
  const start = style.startsWith('label') ? '.' : style.startsWith('matrix') ? ';' : '';
  const label = start === ';' ? `${encode(name)}=` : '';
  if (!isNested(value)) return start + label + encode(textOf(value, refuse));

  // Servers decode before they split, so escaping a separator would not protect it.
  const write = (item: unknown, reserved = separator): string => {
    const text = textOf(item, refuse);
    for (const sign of reserved)
      if (text.includes(sign)) refuse(`has an item with the separator ${writeJson(sign)}`);
    return encode(text);
  };
  const between = separator === ',' || isExploded ? separator : encode(separator);
  const items = Array.isArray(value)
    ? value.map((item) => (isExploded ? label : '') + write(item))
    : entriesOf(value).map(([key, item]) =>
        isExploded
          ? `${write(key, `${separator}=`)}=${write(item)}`
          : write(key) + between + write(item),
      );
  const text = items.join(between);
  if (items.length && !text) refuse('would be read as an empty list');
  return start + (isExploded ? '' : label) + text;
}

/** A value in the style `deepObject`. A list of scalars repeats its name, which any parser reads. */
export function bracketed(name: string, value: unknown, refuse: Refuse): Pair[] {
  if (!isNested(value)) return [[name, value]];
  if (Array.isArray(value))
    return value.flatMap((item, index) =>
      bracketed(isNested(item) ? `${name}[${index}]` : name, item, refuse),
    );
  return entriesOf(value).flatMap(([key, item]) =>
    /^$|[[\]]/.test(key)
      ? refuse('has a key that is empty or has a bracket')
      : bracketed(`${name}[${key}]`, item, refuse),
  );
}

/** A value in the style `form`. Anything nested below it needs brackets. */
export function exploded(name: string, value: unknown, refuse: Refuse): Pair[] {
  const pairs: Pair[] =
    isNested(value) && !Array.isArray(value) ? entriesOf(value) : [[name, value]];
  return pairs.flatMap(([key, item]) => bracketed(key, item, refuse));
}
