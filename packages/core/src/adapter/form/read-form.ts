import { tagOf } from '../../engines/closures/promise';
import { isPlainObject, readKey, type Fields } from '../../engines/closures/property';
import { ISSUE_LIMIT, type Finding, type Key } from '../../errors/issue';
import { isEmptyInput } from '../../steps/converters/file/upload';
import { addTo, flatten, isTree } from './entries';
import { indexKey } from './lists';
import { agree, Reading } from './reading';
import { MAX_ITEMS, type Shape } from './shape';

export interface FormOptions {
  /** Maps only the value under this key. The paths of issues start below it. */
  readonly key?: string | undefined;
  /** The same query with its names as they were sent, since a parser that nests loses some. */
  readonly sent?: unknown;
  /** The parser has dropped parameters past its limit, which is an issue. */
  readonly isTruncated?: boolean | undefined;
}

export interface ReadForm {
  readonly value: unknown;
  /** Adds the issues of the spelling to those of the mapping, all in the client's terms. */
  readonly allFindings?: (ofMapping: readonly Finding[]) => Finding[];
}

export function isSearchOrFormData(input: unknown): input is Iterable<[string, unknown]> {
  const tag = typeof input === 'object' && input && tagOf(input);
  return tag === 'URLSearchParams' || tag === 'FormData';
}

function fieldsOf(input: unknown): Fields | undefined {
  if (!isSearchOrFormData(input)) return isPlainObject(input) ? input : undefined;
  const groups = new Map<string, unknown[]>();
  for (const [name, value] of input) if (!isEmptyInput(value)) addTo(groups, name, value);
  return Object.fromEntries(
    Array.from(groups, ([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}

/** Most queries have only plain names and values, and are mapped as they are. */
function isFlat(fields: Fields): boolean {
  return Object.keys(fields).every((name) => {
    const value = fields[name];
    if (name.includes('[') || name.includes('.')) return false;
    if (!Array.isArray(value)) return !isTree(value);
    return value.length <= MAX_ITEMS && !value.includes(undefined) && !value.some(isTree);
  });
}

/** Puts the indexes that were sent in the source path, and for an unknown key its whole name. */
function asSent(finding: Finding, root: unknown, reading: Reading, renames: boolean): Finding[] {
  const sourcePath: Key[] = [];
  let parent: unknown;
  let value = root;
  for (const key of finding.sourcePath) {
    const index = typeof key === 'number' ? reading.indexes.get(value)?.[key] : undefined;
    sourcePath.push(index === undefined ? key : indexKey(index));
    parent = value;
    // A lone value stands for its own first item.
    if (key !== 0 || Array.isArray(value)) value = readKey(value, key);
  }
  const entries =
    renames &&
    finding.code === 'unknown_key' &&
    reading.undeclared.get(parent)?.get(String(sourcePath.at(-1)));
  return entries
    ? entries.flatMap(flatten).map(({ name }) => ({ ...finding, sourcePath: [name] }))
    : [{ ...finding, sourcePath }];
}

const isWithin = (path: readonly Key[], outer: readonly Key[]): boolean =>
  outer.every((key, depth) => key === path[depth]);

function truncation(): Finding {
  const text = `must have at most ${MAX_ITEMS} parameters`;
  const params = { max: MAX_ITEMS };
  return { code: 'invalid_value', reason: 'too_long', params, text, path: [], sourcePath: [] };
}

/** Reads a query or a form, flat or nested by any parser, as the value that `shape` describes. */
export function readForm(input: unknown, shape: Shape, options: FormOptions): ReadForm {
  const { key, sent, isTruncated } = options;
  const pick = (form: unknown): unknown => (key === undefined ? form : readKey(form, key));
  // A function that reads the whole query gets what the parser made, which ends at the parser's limit.
  const losesSome = !shape.isObject && Object.values(Object(sent)).flat().length > MAX_ITEMS;
  if (isTruncated || losesSome) return { value: undefined, allFindings: () => [truncation()] };

  const parsed = fieldsOf(input);
  const fields = fieldsOf(sent) ?? parsed;
  if (!parsed || !fields || !shape.isObject) return { value: pick(input) };
  if (!shape.hasBracketedKeys && isFlat(fields)) {
    // Only `fields` is without the file inputs that were left empty.
    const hasEmptyInput = isSearchOrFormData(input) && [...input].flat().some(isEmptyInput);
    return { value: pick(hasEmptyInput ? fields : (sent ?? input)) };
  }

  const reading = new Reading();
  const form = reading.readForm(fields, shape, parsed);
  // A function in the plan may call `source.get`, so the container stays if reading changed nothing.
  const keepsInput = isSearchOrFormData(input) && agree(form, fields);
  const value = pick(keepsInput ? input : form);
  const refused = reading.findings.flatMap((finding) => {
    if (key === undefined) return finding;
    const [first, ...path] = finding.sourcePath;
    return first === key ? { ...finding, path, sourcePath: path } : [];
  });
  // A refused value was left out, so the mapping's issues with it would mislead.
  const isNew = ({ sourcePath }: Finding): boolean =>
    !refused.some((finding) => isWithin(sourcePath, finding.sourcePath));

  return {
    value,
    allFindings: (ofMapping) => {
      const found = ofMapping.flatMap((one) => asSent(one, value, reading, key === undefined));
      return [...refused, ...found.filter(isNew)].slice(0, ISSUE_LIMIT);
    },
  };
}
