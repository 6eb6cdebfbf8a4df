import { accessSync } from 'node:fs';
import { resolve } from 'node:path';
import { mapper, parseMapper, type AnyStep, type Mapper } from '@remold/core';
import { fileError } from '../files/file-error';
import { readData } from '../files/read-data';
import { CannotRun } from '../terminal/exit';

const TEMPLATE_FILE = /\.(?:json|ya?ml)$/i;
const MODULE_EXPORT = /^(.+\.[cm]?[jt]sx?)(?:#(.*))?$/i;

const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

async function importModule(path: string): Promise<Record<string, unknown>> {
  try {
    accessSync(path);
  } catch (error) {
    throw fileError(error, 'read', path);
  }
  const { createJiti } = await import('jiti');
  try {
    const jiti = createJiti(resolve(path), {
      fsCache: false,
      interopDefault: false,
      tsconfigPaths: true,
    });
    return await jiti.import(resolve(path));
  } catch (error) {
    throw new CannotRun(`cannot load ${path}: ${messageOf(error)}`);
  }
}

async function loadExport(path: string, name: string): Promise<unknown> {
  const module = await importModule(path);
  if (module[name] !== undefined) return module[name];
  const names = Object.keys(module).filter((key) => typeof module[key] === 'function');
  const hint = names.length
    ? `; it has ${names
        .slice(0, 10)
        .map((key) => `#${key}`)
        .join(', ')}`
    : '';
  throw new CannotRun(`${path} has no export "${name}"${hint}`);
}

async function readTemplate(path: string): Promise<unknown> {
  const data = await readData(path);
  const { remold, template } = Object(data) as Record<string, unknown>;
  // Without a number, the file is in format 1, where "remold" and "template" would be fields.
  const quoted = typeof remold === 'string' && /^["'“”‘’]?(\d+)(?:\.0)?["'“”‘’]?$/.exec(remold);
  if (quoted && template !== undefined) {
    throw new CannotRun(
      `${path}: the format number is in quotes. Write ${quoted[1]} without them.`,
    );
  }
  return data;
}

/** A missing format number makes the file format 1, whose errors would not point to the cause. */
function formatHint(data: unknown): string {
  const { remold, template } = Object(data) as Record<string, unknown>;
  if (typeof remold === 'number' || template === undefined) return '';
  return '\nThe file was read as format 1. For format 2, set "remold" to the number 2.';
}

/** Loads `file.ts#export`, `file.mjs#export`, or a `.json` or `.yaml` template. */
export async function loadMapper(reference: string): Promise<Mapper<unknown>> {
  const [, path, name] = MODULE_EXPORT.exec(reference) ?? [];
  if (!path && !TEMPLATE_FILE.test(reference)) {
    throw new CannotRun(
      `"${reference}" is no mapper: give file.ts#export, file.mjs#export, or a .json or .yaml template`,
    );
  }
  const loaded = path ? await loadExport(path, name || 'default') : await readTemplate(reference);
  try {
    // Wrapping also accepts a plain function, a bare template or another library's schema.
    return path ? mapper(loaded as AnyStep) : parseMapper(loaded);
  } catch (error) {
    throw new CannotRun(`${reference}: ${messageOf(error)}${path ? '' : formatHint(loaded)}`);
  }
}
