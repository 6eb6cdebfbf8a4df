import { isJsonType, writeJson } from './exact-json';
import type { Operation, OperationInput, Part, Style } from './operation';
import { refusing, type Refuse } from './refuse';
import { bracketed, exploded, isNested, joined, textOf, type Pair } from './styles';

interface WrittenRequest {
  readonly method: string;
  /** Encoded, and with its query. */
  readonly url: string;
  /** The names are in lower case. */
  readonly headers: Record<string, string>;
  readonly body: string | Blob | FormData | undefined;
  /** The form in which `readResponse` needs the body. */
  readonly responseType: 'text' | 'arraybuffer';
}

type Parameter = [name: string, value: unknown, style: Style, refuse: Refuse];

/** The values of one part that are sent. Only JSON has a way to write `null`. */
function parametersOf(operation: Operation, part: Part, model: unknown = {}): Parameter[] {
  const styles = new Map(Object.entries(operation.styles?.[part] ?? {}));
  const usual = part === 'query' || part === 'body' ? 'form' : 'commaDelimited';
  return Object.entries(written(operation, part, model) as object).flatMap<Parameter>(
    ([name, value]) => {
      const style = styles.get(name) ?? usual;
      const isSent = style === 'json' ? value !== undefined : value != null;
      return isSent ? [[name, value, style, refusing(operation.name, part, name)]] : [];
    },
  );
}

function written(operation: Operation, part: Part, model: unknown): unknown {
  const write = operation[part];
  return write ? write(model as never) : model;
}

function pairsOf([name, value, style, refuse]: Parameter): Pair[] | undefined {
  if (style === 'form') return exploded(name, value, refuse);
  return style === 'deepObject' ? bracketed(name, value, refuse) : undefined;
}

function writePath(operation: Operation, model: unknown): string {
  const parameters = parametersOf(operation, 'params', model);
  return operation.path.replace(/[^/?#]*\{[^/?#]*/g, (template) => {
    let refuse!: Refuse;
    const segment = template.replace(/\{(.*?)\}/g, (_, name: string) => {
      refuse = refusing(operation.name, 'params', name);
      const parameter = parameters.find(([own]) => own === name) ?? refuse('is required');
      return joined(...parameter, encodeURIComponent) || refuse('cannot be empty');
    });
    // A URL parser resolves these, escaped or not, and the request would reach another path.
    return /^(\.|%2e){1,2}$/i.test(segment) ? refuse('cannot be "." or ".."') : segment;
  });
}

function writeQuery(parameters: Parameter[]): string {
  return parameters
    .flatMap((parameter) => {
      const encode = (value: unknown): string => encodeURIComponent(textOf(value, parameter[3]));
      return (
        pairsOf(parameter)?.map((pair) => pair.map(encode).join('=')) ??
        `${encode(parameter[0])}=${joined(...parameter, encode)}`
      );
    })
    .join('&');
}

function writeMultipart(parameters: Parameter[]): FormData {
  const form = new FormData();
  for (const parameter of parameters) {
    const [name, value, style, refuse] = parameter;
    // OpenAPI's default for an object in a multipart form is a part with JSON.
    const pairs: Pair[] =
      style === 'form'
        ? [value].flat().map((item) => [name, isNested(item) ? writeJson(item) : item])
        : (pairsOf(parameter) ?? [[name, joined(...parameter)]]);
    for (const [key, item] of pairs)
      form.append(key, item instanceof Blob ? item : textOf(item, refuse));
  }
  return form;
}

function writeBody(operation: Operation, model: unknown, type: string): string | Blob | FormData {
  if (/^multipart\/form-data/i.test(type))
    return writeMultipart(parametersOf(operation, 'body', model));
  if (/^application\/x-www-form-urlencoded/i.test(type))
    return writeQuery(parametersOf(operation, 'body', model));
  const body = written(operation, 'body', model);
  if (body instanceof Blob) return body;
  return isJsonType(type) ? writeJson(body) : textOf(body, refusing(operation.name, 'body'));
}

/** The platform's own error would quote the value, which may be a token. */
export function checkHeader(value: string, refuse: Refuse): string {
  return /[^\t -~\x80-\xff]/.test(value)
    ? refuse('has a character that no header can hold')
    : value;
}

/**
 * Builds the request for an operation, for a transport to send. Throws a `MappingError` for a value
 * that the server would not read back.
 *
 * @tier adapter
 * @example
 * const { method, url, ...options } = writeRequest(getPet, { params: { petId: 7 } }, '/api');
 */
export function writeRequest(
  operation: Operation,
  input: OperationInput,
  baseUrl: string,
): WrittenRequest {
  const { method, contentType = 'application/json' } = operation;
  const readers: unknown[] = Object.values(operation.responses);
  const readsJson = readers.some((reader) => reader === 'json' || typeof reader === 'function');
  const accept = operation.accept ?? (readsJson && 'application/json');
  const headers: Record<string, string> = accept ? { accept } : {};

  const body = input.body === undefined ? undefined : writeBody(operation, input.body, contentType);
  // The platform writes the type of a multipart form, with its boundary.
  if (body !== undefined && !(body instanceof FormData))
    headers['content-type'] = contentType.includes('*')
      ? (body as Blob).type || 'application/octet-stream'
      : contentType;
  for (const parameter of parametersOf(operation, 'headers', input.headers))
    headers[parameter[0].toLowerCase()] = checkHeader(joined(...parameter), parameter[3]);

  // Some specs tell operations apart by a query or a fragment in the path.
  const [[base, baseQuery], [path, pathQuery]] = [
    splitUrl(baseUrl),
    splitUrl(writePath(operation, input.params)),
  ];
  const query = [baseQuery, pathQuery, writeQuery(parametersOf(operation, 'query', input.query))]
    .filter(Boolean)
    .join('&');
  const url = base.replace(/\/+$/, '') + path.replace(/^\/*/, '/') + (query && `?${query}`);
  const responseType = readers.includes('binary') ? 'arraybuffer' : 'text';
  return { method, url, headers, body, responseType };
}

function splitUrl(url: string): [path: string, query: string] {
  return /([^?#]*)\??([^#]*)/.exec(url)!.slice(1) as [string, string];
}
