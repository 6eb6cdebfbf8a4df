import { readFileSync } from 'node:fs';
import type { Type } from '@nestjs/common';

/** The files whose code is running now. A decorator finds the file of its class among them. */
export function filesOnStack(): string[] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  try {
    // Call sites name the compiled file, where the text of a stack may follow a source map.
    Error.prepareStackTrace = (_, sites) => sites.flatMap((site) => site.getFileName() ?? []);
    Error.stackTraceLimit = 16;
    const files: unknown = new Error().stack;
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
    return Array.isArray(files) ? [...new Set<string>(files)] : [];
  } catch {
    // `Error` is frozen.
    return [];
  }
}

function read(file: string): string {
  try {
    return readFileSync(file.startsWith('file:') ? new URL(file) : file, 'utf8');
  } catch {
    return '';
  }
}

const texts = new Map<string, string>();

/** One large bundle may hold every controller. It is kept only while a document is being made. */
function textOf(file: string): string {
  if (!texts.size) queueMicrotask(() => texts.clear());
  const text = texts.get(file) ?? read(file);
  texts.set(file, text);
  return text;
}

/** The compiled file of a class from the end of its body on, where its decorators are applied. */
function sourceAfter(owner: Type, files: readonly string[]): string | undefined {
  const body = Function.prototype.toString.call(owner);
  for (const file of files) {
    const text = textOf(file);
    const start = text.indexOf(body);
    if (start >= 0) return text.slice(start + body.length);
  }
  return undefined;
}

/**
 * The decorators of a method, as TypeScript emits them: `__decorate([…], Users.prototype, "find")`.
 * `undefined` if none of these files holds them in that form.
 */
export function compiledDecorators(
  owner: Type,
  key: string,
  files: readonly string[],
): string | undefined {
  const source = sourceAfter(owner, files) ?? '';
  const end = source.indexOf(`], ${owner.name}.prototype, ${JSON.stringify(key)}`);
  const start = source.lastIndexOf('decorate([', end);
  return end < 0 || start < 0 ? undefined : source.slice(start, end);
}
