import { ReadStream } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { expectProperties, hasNoBody, isJsonBody, isJsonType } from '@remold/core/adapter';
import { headerIn } from '../response/headers';
import { wrap, type Method } from '../response/methods';
import { extendStart, hasContent, START_LENGTH } from './body-start';
import { cutOff, type Failure } from './cut-off';

/** What an adapter knows about one response, and what it does about unmapped JSON. */
export interface Seal {
  /** A mapper wrote the body, or the route opted out. */
  isCleared(): boolean;
  /** The first send failed and set the status to 500, so a second send may still contain data. */
  hasFailed?(): boolean;
  /** Called for JSON that is not cleared, with the body if it is whole. Returns whether to refuse it. */
  refuses(body?: unknown): boolean;
  /** Logs a refusal that no error handler will see, and may return another body for the 500. */
  onCutOff?(): Failure | void;
}

export const isSuccess = (status: number): boolean => status >= 200 && status <= 299;

/** A file on disk is static, whatever its type. */
export const isFile = (body: unknown): boolean => body instanceof ReadStream;

/** Detects unmapped 2xx JSON by wrapping `writeHead`, `write` and `end`, which every send calls. */
export class ResponseWatcher {
  readonly #response: ServerResponse;
  readonly #seal: Seal;
  #start = '';
  /** The start of the body was accepted, so the rest is not checked. */
  #hasPassed = false;
  #isFile = false;
  #isEmpty = false;
  #isCutOff = false;
  /** Node does not always keep the headers that `writeHead` receives. */
  #writtenType: unknown;

  constructor(response: ServerResponse, seal: Seal) {
    this.#response = response;
    this.#seal = seal;
    expectProperties(response);
    wrap(response, 'writeHead', (writeHead) => this.#watchHead(writeHead));
    wrap(response, 'write', (write) => this.#watchChunks(write, false));
    wrap(response, 'end', (end) => this.#watchChunks(end, true));
    // This is how static files and downloads are sent.
    response.on('pipe', (source) => (this.#isFile = isFile(source)));
  }

  get isCutOff(): boolean {
    return this.#isCutOff;
  }

  /** For a value that the framework is about to write as JSON, under whatever type. */
  refusesValue(value: unknown): boolean {
    return this.#isGuarded() && value !== undefined && this.#seal.refuses(value);
  }

  /** For a whole body of text or bytes, before it is compressed and while the status can change. */
  refusesBody(body: unknown, contentType = this.#contentType()): boolean {
    if (!this.#isGuarded() || !hasContent(body)) return false;
    return isJsonBody(contentType, extendStart('', body)) && this.#seal.refuses(body);
  }

  /** For a body of which only the type is known yet. */
  refusesType(contentType: unknown, status?: number): boolean {
    if (!this.#isGuarded(status) || this.#response.req.method === 'HEAD') return false;
    return isJsonType(contentType) && this.#seal.refuses();
  }

  /** Answers with a 500, or breaks the connection if the status is out. Later writes are dropped. */
  cutOff(): void {
    this.#hasPassed = true;
    cutOff(this.#response, this.#seal.onCutOff?.() ?? undefined);
    this.#isCutOff = true;
  }

  #isGuarded(status = this.#response.statusCode): boolean {
    const holdsData = (isSuccess(status) && !hasNoBody(status)) || this.#seal.hasFailed?.();
    return !!holdsData && !this.#seal.isCleared();
  }

  #contentType(): unknown {
    return this.#writtenType ?? this.#response.getHeader('content-type');
  }

  #refusesChunk(chunk: unknown, encoding: unknown): boolean {
    if (this.#isFile || !this.#isGuarded()) {
      this.#hasPassed = true;
      return false;
    }
    this.#start = extendStart(this.#start, chunk, encoding);
    this.#hasPassed = this.#start.length === START_LENGTH;
    return isJsonBody(this.#contentType(), this.#start) && this.#seal.refuses();
  }

  #watchChunks(write: Method, isLast: boolean): Method {
    return (...args) => {
      const [chunk, encoding] = args;
      if (!this.#hasPassed) {
        this.#isEmpty = isLast && !hasContent(chunk);
        if (hasContent(chunk) && this.#refusesChunk(chunk, encoding)) this.cutOff();
      }
      if (!this.#isCutOff) return write(...args);
      // Reports success, so that the sender's stream ends and is released.
      const callback = args.at(-1);
      if (typeof callback === 'function') process.nextTick(callback);
      return isLast ? this.#response : true;
    };
  }

  #refusesHead(args: readonly unknown[]): boolean {
    const status = Number(args[0]);
    if (this.#isFile || this.#isEmpty || !this.#isGuarded(status)) return false;
    this.#writtenType = headerIn(args, 'content-type');
    const length = headerIn(args, 'content-length') ?? this.#response.getHeader('content-length');
    return String(length) !== '0' && this.refusesType(this.#contentType(), status);
  }

  #watchHead(writeHead: Method): Method {
    return (...args) => {
      if (!this.#isCutOff && this.#refusesHead(args)) this.cutOff();
      return this.#isCutOff ? this.#response : writeHead(...args);
    };
  }
}
