import { isObject } from '../../../engines/closures/property';
import { tagOf } from '../../../engines/closures/promise';

/** What `file` returns. A browser's `File` also fits this type, so a model can hold one. */
export interface Upload {
  /** The name that the client sent. Never use it as a path. */
  readonly name: string;
  /** The media type that the client claims, in lower case and without parameters. */
  readonly type: string;
  /** In bytes. */
  readonly size: number;
  bytes(): Promise<Uint8Array>;
  /** The parser's own object, such as Multer's file, or the `File` of a `FormData`. */
  readonly original?: unknown;
}

interface BlobLike {
  readonly name?: string;
  readonly type: string;
  readonly size: number;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** A class, so that code which merges or trims plain objects treats a file as one value. */
class UploadedFile implements Upload {
  readonly type: string;

  constructor(
    readonly name: string,
    claimedType: string,
    readonly size: number,
    readonly bytes: () => Promise<Uint8Array>,
    readonly original: unknown,
  ) {
    this.type = claimedType.split(';', 1)[0]!.trim().toLowerCase() || 'application/octet-stream';
  }

  /** Keeps `original`, with its content or its path on the server, out of responses and logs. */
  toJSON(): object {
    return { name: this.name, type: this.type, size: this.size };
  }
}

export function isBlob(value: unknown): value is BlobLike {
  const tag = tagOf(value);
  return tag === 'File' || tag === 'Blob';
}

export function isBytes(value: unknown): value is Uint8Array {
  return tagOf(value) === 'Uint8Array';
}

const readers = /* @__PURE__ */ new WeakMap<object, Upload['bytes']>();

/** Keeps one function for each source, so that two results for the same file are deeply equal. */
function readerOf(source: object, read: Upload['bytes']): Upload['bytes'] {
  if (!readers.has(source)) readers.set(source, read);
  return readers.get(source)!;
}

/**
 * Reads a `Blob`, an `Upload`, or a file in Multer's memory storage. Each is recognised by a symbol,
 * a function or bytes, none of which JSON or a text field can hold. The HTTP adapters pass every
 * parser's files as `Upload`s, since only they can tell a path on disk from a client's text.
 */
export function readUpload(value: unknown): Upload | undefined {
  if (value instanceof UploadedFile) return value;
  if (isBlob(value)) {
    const bytes = readerOf(value, async () => new Uint8Array(await value.arrayBuffer()));
    // `FormData` uses the same name for a Blob.
    return new UploadedFile(value.name ?? 'blob', value.type, value.size, bytes, value);
  }
  if (!isObject(value)) return undefined;

  const { name, type, size, bytes, original = value } = value;
  if (typeof bytes === 'function') {
    const isComplete = typeof name === 'string' && typeof type === 'string';
    return isComplete && typeof size === 'number' && size >= 0
      ? new UploadedFile(
          name,
          type,
          size,
          readerOf(value, async () => bytes.call(value)),
          original,
        )
      : undefined;
  }

  const { originalname, mimetype, buffer } = value;
  return isBytes(buffer) && typeof originalname === 'string' && typeof mimetype === 'string'
    ? new UploadedFile(
        originalname,
        mimetype,
        buffer.length,
        readerOf(buffer, async () => buffer),
        value,
      )
    : undefined;
}

/** A browser sends a file with no name and no content for an input in which none was chosen. */
export function isEmptyInput(value: unknown): boolean {
  const upload = readUpload(value);
  return upload?.name === '' && upload.size === 0;
}
