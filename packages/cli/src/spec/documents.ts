import { basename, dirname, extname, relative, resolve } from 'node:path';
import { readData } from '../files/read-data';
import { CannotRun } from '../terminal/exit';

/** A schema object as written in the spec file. */
export type Raw = Record<string, unknown>;

export const isRaw = (value: unknown): value is Raw =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
/** Specs often have a flag in quotes. */
export const isTrue = (value: unknown): boolean => value === true || value === 'true';
export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const entriesOf = (value: unknown): [string, unknown][] =>
  isRaw(value) ? Object.entries(value) : [];

const HOLD_SCHEMAS = [
  ...['allOf', 'oneOf', 'anyOf', 'then', 'else', 'additionalProperties', 'unevaluatedProperties'],
  ...['items', 'prefixItems', 'additionalItems', 'contains', 'unevaluatedItems'],
];
const HOLD_SCHEMAS_BY_KEY = ['properties', 'patternProperties', 'dependentSchemas', '$defs'];
const HAS_HOST_OR_SCHEME = /^(?:[a-z][a-z\d+.-]+:|[/\\]{2})/i;
const NAMED_POINTER = /^(?:.*\/(?:schemas|definitions|\$defs))?\/([^/]+)$/;

const escapeKey = (key: string): string => key.replaceAll('~', '~0').replaceAll('/', '~1');
const unescapeKey = (key: string): string => key.replaceAll('~1', '/').replaceAll('~0', '~');

function decodeUri(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function valueAt(document: unknown, pointer: string): unknown {
  let value = document;
  for (const key of pointer.split('/').slice(1).map(unescapeKey)) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Raw)[key];
  }
  return value;
}

function cannotFollow(reference: string, place: string | undefined, cause: unknown): CannotRun {
  if (!(cause instanceof CannotRun)) throw cause;
  return new CannotRun(`cannot follow "${reference}" at ${place}: ${cause.message}`);
}

interface Location {
  file: string;
  pointer: string;
}

export interface Located extends Location {
  value: unknown;
}

export function childOf({ value, file, pointer }: Located, key: string): Located {
  const step = `/${escapeKey(key)}`;
  return { value: valueAt(value, step), file, pointer: pointer + step };
}

/** The files of a spec: where each schema is written, and where each `$ref` leads. */
export class Documents {
  /** The schemas under `components.schemas` or `definitions`. */
  readonly listed = new Map<string, Raw>();
  /** Names for the schemas outside that list, derived from the `$ref` that points to them. */
  readonly suggestedNames = new Map<Raw, string>();
  private readonly files = new Map<string, Promise<unknown>>();
  private readonly locations = new Map<Raw, Location>();
  private readonly anchors = new Map<string, Raw>();
  /** Failures are stored and thrown on use, so a broken `$ref` affects only the schemas that need it. */
  private readonly targets = new Map<Raw, Map<string, Raw | CannotRun>>();
  private readonly links: [from: Raw, reference: string][] = [];

  /** `top` is the root of the main spec file. */
  private constructor(readonly top: Located & { value: Raw }) {}

  static async read(path: string): Promise<Documents> {
    const document = await readData(path);
    if (!isRaw(document) || !/^[23](?:\.|$)/.test(String(document.openapi ?? document.swagger))) {
      throw new CannotRun(`${path} is no OpenAPI 3 or Swagger 2 file: it names neither version`);
    }
    const file = resolve(path);
    const documents = new Documents({ value: document, file, pointer: '' });
    documents.files.set(file, Promise.resolve(document));

    const home = document.openapi ? '/components/schemas' : '/definitions';
    let list = { value: valueAt(document, home), file, pointer: home };
    if (isRaw(list.value) && typeof list.value.$ref === 'string') {
      list = await documents.find(list.value.$ref, file);
    }
    for (const [name, value] of entriesOf(list.value)) {
      const raw = isRaw(value) ? value : {};
      documents.listed.set(name, raw);
      documents.visit(raw, list.file, `${list.pointer}/${escapeKey(name)}`);
    }
    await documents.linkAll();
    return documents;
  }

  /** Registers a schema outside `listed`, and loads the files that it refers to. */
  async include({ value, file, pointer }: Located): Promise<void> {
    this.visit(value, file, pointer);
    await this.linkAll();
  }

  /** Follows `$ref`s from a non-schema object, such as a response. Returns `start` and each target. */
  async referenceChain(start: Located): Promise<Located[]> {
    const chain = [start];
    for (const from of chain) {
      const reference = isRaw(from.value) && from.value.$ref;
      if (typeof reference !== 'string') break;
      try {
        const target = await this.find(reference, from.file);
        if (target.value === undefined) throw new CannotRun('there is nothing there');
        if (chain.some(({ value }) => value === target.value)) {
          throw new CannotRun('it leads back to itself');
        }
        chain.push(target);
      } catch (error) {
        throw cannotFollow(reference, this.placeAt(from), error);
      }
    }
    return chain;
  }

  async dereference(start: Located): Promise<Located> {
    return (await this.referenceChain(start)).at(-1) ?? start;
  }

  placeOf(raw: Raw): string | undefined {
    const location = this.locations.get(raw);
    return location && this.placeAt(location);
  }

  placeAt({ file, pointer }: Location): string {
    const root = this.top.file;
    return `${file === root ? '' : relative(dirname(root), file)}#${pointer}`;
  }

  /** The target of a reference in `from`, or the error from resolving it. */
  lookUp(from: Raw, reference: unknown): Raw | CannotRun | undefined {
    return typeof reference === 'string' ? this.targets.get(from)?.get(reference) : undefined;
  }

  follow(from: Raw, reference: unknown): Raw | undefined {
    const target = this.lookUp(from, reference);
    if (target instanceof CannotRun) throw target;
    return target;
  }

  private visit(raw: unknown, file: string, pointer: string): void {
    if (Array.isArray(raw)) raw.forEach((item, at) => this.visit(item, file, `${pointer}/${at}`));
    if (!isRaw(raw) || this.locations.has(raw)) return;
    this.locations.set(raw, { file, pointer });
    if (typeof raw.$anchor === 'string') this.anchors.set(`${file}#${raw.$anchor}`, raw);
    if (typeof raw.$id === 'string') this.anchors.set(raw.$id, raw);

    const mapping = entriesOf(isRaw(raw.discriminator) && raw.discriminator.mapping);
    for (const reference of [raw.$ref, ...mapping.map(([, target]) => target)]) {
      if (typeof reference === 'string') this.links.push([raw, reference]);
    }
    for (const keyword of HOLD_SCHEMAS) {
      if (raw[keyword]) this.visit(raw[keyword], file, `${pointer}/${keyword}`);
    }
    for (const keyword of HOLD_SCHEMAS_BY_KEY) {
      for (const [key, child] of entriesOf(raw[keyword])) {
        this.visit(child, file, `${pointer}/${keyword}/${escapeKey(key)}`);
      }
    }
  }

  private async find(reference: string, base: string): Promise<Located> {
    const [, address = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(reference) ?? [];
    const path = decodeUri(address);
    if (HAS_HOST_OR_SCHEME.test(path)) {
      throw new CannotRun(`${address} is a URL. Save it as a file, and refer to that.`);
    }
    const file = path ? resolve(dirname(base), path) : base;
    const pointer = decodeUri(fragment);
    if (!this.files.has(file)) this.files.set(file, readData(file));
    const document = await this.files.get(file);
    const isAnchor = pointer !== '' && !pointer.startsWith('/');
    const value = isAnchor ? this.anchors.get(`${file}#${pointer}`) : valueAt(document, pointer);
    return { value, file, pointer };
  }

  private async fetchTarget(from: Raw, reference: string): Promise<Raw> {
    const known = this.anchors.get(reference) ?? this.listed.get(reference);
    if (known) return known;
    const base = this.locations.get(from)?.file ?? this.top.file;
    const { value, file, pointer } = await this.find(reference, base);
    if (typeof value === 'boolean') return {};
    if (!isRaw(value)) throw new CannotRun('there is no schema there');
    const name = pointer ? NAMED_POINTER.exec(pointer)?.[1] : basename(file, extname(file));
    if (name) this.suggestedNames.set(value, unescapeKey(name));
    this.visit(value, file, pointer);
    return value;
  }

  private async linkAll(): Promise<void> {
    // Following one link may add more.
    for (const [from, reference] of this.links) await this.link(from, reference);
    this.links.length = 0;
  }

  private async link(from: Raw, reference: string): Promise<void> {
    const target = await this.fetchTarget(from, reference).catch((error: unknown) =>
      cannotFollow(reference, this.placeOf(from), error),
    );
    this.targets.set(from, (this.targets.get(from) ?? new Map()).set(reference, target));
  }
}
