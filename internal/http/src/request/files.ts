import { readFile } from 'node:fs/promises';
import { file, type AnyStep, type Upload } from '@remold/core';
import { readsFiles } from '@remold/core/adapter';

/** Where the multipart parsers leave their results. On Fastify, `file` and `files` may be methods. */
export interface UploadSource {
  readonly headers: { readonly 'content-type'?: string };
  readonly body?: unknown;
  readonly file?: unknown;
  readonly files?: unknown;
  readonly savedRequestFiles?: readonly (FastifyPart & { readonly filepath: string })[] | null;
}

/** Nest's file interceptors for Fastify deliver the same. */
interface MulterFile {
  readonly fieldname: string;
  readonly originalname: string;
  readonly mimetype: string;
  readonly size?: number;
  readonly buffer?: Uint8Array;
  readonly path?: string;
}

interface FastifyPart {
  readonly filename?: string;
  readonly mimetype: string;
  readonly file: { readonly truncated?: boolean; readonly bytesRead: number };
  readonly _buf: Uint8Array | null;
}

/** A parser's file in the form that `file` accepts. */
interface Received extends Upload {
  readonly isTruncated?: boolean;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function contentOf(bytes: Uint8Array | null | undefined, path?: string): Upload['bytes'] {
  return async () => {
    if (bytes) return bytes;
    if (path !== undefined) return readFile(path);
    throw new Error('The file is neither in memory nor on disk; find it through its `original`');
  };
}

function fromMulter(original: MulterFile): Received {
  const { fieldname, originalname: name, mimetype: type, buffer, path } = original;
  const size = buffer?.length ?? original.size;
  if (typeof size !== 'number') {
    throw new TypeError(
      `The upload ${JSON.stringify(fieldname)} has no size: file() needs a storage engine that reports one`,
    );
  }
  return { name, type, size, bytes: contentOf(buffer, path), original };
}

function fromFastify(original: FastifyPart, request: UploadSource): Received {
  const { filename: name = '', mimetype: type, file: stream, _buf: buffer } = original;
  const saved = request.savedRequestFiles?.find((part) => part.file === stream);
  return {
    name,
    type,
    size: buffer?.length ?? stream.bytesRead,
    bytes: contentOf(buffer, saved?.filepath),
    original,
    isTruncated: stream.truncated,
  };
}

/** The file that `@fastify/multipart` put in the body, if `entry` is one. */
function fileInBody(entry: unknown, request: UploadSource): Received | undefined {
  // With `attachFieldsToBody: 'keyValues'`, only the content is left.
  if (entry instanceof Uint8Array) {
    return { name: '', type: '', size: entry.length, bytes: contentOf(entry), original: entry };
  }
  // A part points back at the body, which nothing that a client sends can do.
  const isPart = isObject(entry) && entry.fields === request.body && entry.type === 'file';
  return isPart ? fromFastify(entry as unknown as FastifyPart, request) : undefined;
}

function multerFiles({ file: single, files }: UploadSource): MulterFile[] {
  const all = [single, ...(isObject(files) ? Object.values(files).flat() : [])];
  const isFile = (one: unknown): one is MulterFile =>
    isObject(one) && typeof one.fieldname === 'string' && typeof one.originalname === 'string';
  return [...new Set(all.filter(isFile))];
}

const anyFile = /* @__PURE__ */ file();

/** A list of one value, or of none for the nameless, empty file of an input that was left empty. */
function valuesOf(received: Received): unknown[] {
  const { name, type, size, bytes, original, isTruncated } = received;
  if (name === '' && size === 0) return [];
  // Converted now, so that a step which copies it cannot put `original` in a response.
  const upload = anyFile({ name, type, size, bytes, original });
  return [isTruncated ? Object.assign(upload, { isTruncated }) : upload];
}

function mergeFiles(form: Record<string, unknown>, request: UploadSource): object {
  const merged = new Map(Object.entries(form));
  const put = (name: string, values: unknown[]): void => {
    if (values.length) merged.set(name, values.length === 1 ? values[0] : values);
    else merged.delete(name);
  };

  for (const [name, value] of Object.entries(form)) {
    const entries = [value].flat();
    const files = entries.map((entry) => fileInBody(entry, request));
    if (!files.some(Boolean)) continue;
    put(
      name,
      files.flatMap((received, index) => (received ? valuesOf(received) : [entries[index]])),
    );
  }
  for (const original of multerFiles(request)) {
    // Text under the same name stays, so that it is reported rather than dropped.
    const earlier = [merged.get(original.fieldname) ?? []].flat();
    put(original.fieldname, [...earlier, ...valuesOf(fromMulter(original))]);
  }
  return Object.fromEntries(merged);
}

const readsFilesByStep = /* @__PURE__ */ new WeakMap<object, boolean>();

/**
 * A copy of a multipart form, with each uploaded file under its field's name. A step with no `file`
 * gets the form as it is: its handler reads the files from the request, so they are not unknown keys.
 */
export function withFiles(form: unknown, request: UploadSource, step: AnyStep): unknown {
  const isMultipart = /^\s*multipart\//i.test(request.headers['content-type'] ?? '');
  if (!isMultipart || !isObject(form) || Array.isArray(form) || ArrayBuffer.isView(form)) {
    return form;
  }
  if (!readsFilesByStep.has(step)) readsFilesByStep.set(step, readsFiles(step));
  return readsFilesByStep.get(step) ? mergeFiles(form, request) : form;
}
