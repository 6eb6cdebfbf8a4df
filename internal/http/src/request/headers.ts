import { mapper, type AnyStep } from '@remold/core';
import { readsOf, type SourceReads } from '@remold/core/contract';

type HeaderValue = string | readonly string[] | undefined;

/** The headers of Node's request, which Fastify keeps under `raw`. */
export interface HeaderSource {
  readonly headers: Readonly<Record<string, HeaderValue>>;
  readonly rawHeaders?: readonly string[];
  readonly raw?: { readonly rawHeaders?: readonly string[] };
}

export interface HeaderMapping {
  /** The step to run. Any header may be a credential, so its issues quote no value. */
  readonly step: AnyStep;
  /** Returns the input for that step. */
  readonly read: (request: HeaderSource) => unknown;
}

/** Splits at each comma outside double quotes, and drops empty items, as HTTP defines a list. */
function listItems(line: string): string[] {
  const items = line.match(/(?:[^,"]|"(?:[^"\\]|\\.?)*"?)+/gs) ?? [];
  return items.map((item) => item.trim()).filter(Boolean);
}

/**
 * Node joins the lines of a repeated header with commas, but keeps only the first of a few, such as
 * `Authorization`. Those are returned as a list, so that a step for one value refuses them.
 */
function sentValue(request: HeaderSource, name: string): HeaderValue {
  const value = Object.hasOwn(request.headers, name) ? request.headers[name] : undefined;
  const raw = request.rawHeaders ?? request.raw?.rawHeaders ?? [];
  const lines = raw.filter((_, at) => at % 2 === 1 && raw[at - 1]!.toLowerCase() === name);
  // A value that a middleware has replaced is no longer the first line, and is read as it is.
  return value === lines[0] && lines.some((line) => line !== value) ? lines : value;
}

function readOne(request: HeaderSource, name: string, { items }: SourceReads): HeaderValue {
  const value = sentValue(request, name.toLowerCase());
  return items && value !== undefined ? [value].flat().flatMap(listItems) : value;
}

/**
 * Each header that the mapper names, under the mapper's spelling. Browsers and proxies add many more,
 * so the rest are hidden from `unknownKeys`, though a function can still read them in lower case.
 */
function readAll(request: HeaderSource, { keys, isWhole }: SourceReads): object {
  const source = {};
  const add = (name: string, value: HeaderValue, enumerable: boolean): void => {
    if (value === undefined) return;
    Object.defineProperty(source, name, { value, enumerable, configurable: true });
  };
  const named = new Set([...keys.keys()].map((name) => name.toLowerCase()));
  for (const [name, value] of Object.entries(request.headers)) {
    add(name, value, isWhole && !named.has(name));
  }
  for (const [name, reads] of keys) add(name, readOne(request, name, reads), !reads.declaredBy);
  return source;
}

/** Prepares a step for all of a request's headers, or for the one called `name`, whatever their case. */
export function headerMapping(step: AnyStep, name?: string): HeaderMapping {
  let reads: SourceReads | undefined;
  return {
    step: mapper(step as never, { redact: true }),
    read(request) {
      // Asked at first use, when the target of a `lazy` step exists.
      reads ??= readsOf(step);
      return name === undefined ? readAll(request, reads) : readOne(request, name, reads);
    },
  };
}
