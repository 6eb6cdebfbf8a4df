import { createHash } from 'node:crypto';
import type { ExecutionContext } from '@nestjs/common';
import { bigintsAsText } from '@remold/core/adapter';
import { DECIDES, decidingInterceptor } from './deciding-interceptor';

/** What a handler's mapper wrote in earlier calls, which a cache may answer with. */
interface Written {
  readonly values: WeakSet<object>;
  /** For a store that returns copies. The oldest comes first. */
  readonly digests: Set<string>;
}

const MAX_DIGESTS = 20_000;

const writtenBy = new WeakMap<object, Written>();

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Nest's `CacheInterceptor` sets this header before it calls the handler or answers for it. */
function cacheStatusOf(host: ExecutionContext): unknown {
  return host.getType() === 'http' && host.switchToHttp().getResponse().getHeader?.('x-cache');
}

function trustCacheOf(host: ExecutionContext): boolean | undefined {
  return decidingInterceptor(host.getClass(), host.getHandler())?.[DECIDES]?.trustCache;
}

function digestOf(value: unknown): string | undefined {
  try {
    const text = JSON.stringify(bigintsAsText(value));
    return createHash('sha256').update(text).digest('base64');
  } catch {
    // What has no JSON text cannot come back from a store as a copy.
    return undefined;
  }
}

const keysOf = (value: object): object => ({ keysOfEnvelope: Object.keys(value) });

export function rememberMapped(host: ExecutionContext, value: unknown): void {
  if (trustCacheOf(host) !== undefined) return;
  const written = writtenBy.get(host.getHandler()) ?? { values: new WeakSet(), digests: new Set() };
  writtenBy.set(host.getHandler(), written);
  if (isObject(value)) written.values.add(value);
  if (!cacheStatusOf(host)) return;

  const { digests } = written;
  for (const digest of (isObject(value) ? [value, keysOf(value)] : [value]).map(digestOf)) {
    if (digest === undefined) continue;
    digests.delete(digest);
    digests.add(digest);
    if (digests.size > MAX_DIGESTS) digests.delete(digests.values().next().value as string);
  }
}

/** Whether this handler's mapper wrote the value in an earlier call. */
export function isReplay(host: ExecutionContext, value: unknown, reachedMapper: boolean): boolean {
  const trustCache = trustCacheOf(host);
  // If the call reached the mapper, the hit came from a cache inside it, which holds unmapped rows.
  if (trustCache !== undefined)
    return trustCache && !reachedMapper && cacheStatusOf(host) === 'HIT';

  const written = writtenBy.get(host.getHandler());
  if (!written) return false;
  if (isObject(value) && written.values.has(value)) return true;
  if (!cacheStatusOf(host)) return false;

  const isKnown = (part: unknown): boolean => written.digests.has(digestOf(part) ?? '');
  if (isKnown(value)) return true;
  // An envelope that is put around the cache's answer may differ each time, as by a timestamp.
  return (
    isObject(value) && isKnown(keysOf(value)) && Object.values(value).filter(isObject).some(isKnown)
  );
}
