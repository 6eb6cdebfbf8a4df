import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { parse } from 'yaml';
import { fileError } from '../../files/file-error';
import { CannotRun } from '../../terminal/exit';

/** The fields of a package.json that the migration reads. */
export interface Manifest {
  readonly name?: string;
  readonly workspaces?: string[] | { packages?: string[] };
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
}

/** The compiler writes paths with forward slashes on every system. */
export const slashed = (path: string): string => path.split(sep).join('/');

/** A path as reports show it. */
export const shown = (path: string): string => slashed(relative(process.cwd(), path));

function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

/** The closest folder, from `path` upwards, that has an entry with this name. */
export function folderWith(name: string, path: string): string | undefined {
  return ancestors(path).find((folder) => existsSync(join(folder, name)));
}

function readSettings<Settings>(path: string, read: (text: string) => unknown): Partial<Settings> {
  if (!existsSync(path)) return {};
  try {
    return read(readFileSync(path, 'utf8').replace(/^\uFEFF/, '')) ?? {};
  } catch (error) {
    throw new CannotRun(`cannot read ${shown(path)}: ${(error as Error).message}`);
  }
}

export function manifestIn(folder: string): Manifest {
  return readSettings<Manifest>(join(folder, 'package.json'), JSON.parse);
}

function isMonorepoOf(member: string, folder: string): boolean {
  const { workspaces } = manifestIn(folder);
  const globs =
    readSettings<{ packages: string[] }>(join(folder, 'pnpm-workspace.yaml'), parse).packages ??
    (Array.isArray(workspaces) ? workspaces : workspaces?.packages);
  if (!globs) return existsSync(join(folder, 'nx.json'));
  const wildcards: Record<string, string> = { '**': '.*', '*': '[^/]*' };
  return globs.some((glob) => {
    const pattern = glob
      .replace(/^\.\/|\/$/g, '')
      .replace(/\*\*?|[^\w/]/g, (sign) => wildcards[sign] ?? `\\${sign}`);
    return new RegExp(`^${pattern}$`).test(slashed(relative(folder, member)));
  });
}

/** The folder that holds every file that could use a class at `path`: its package or monorepo. */
export function workspaceOf(path: string): string {
  const project = folderWith('tsconfig.json', path) ?? path;
  const member = folderWith('package.json', project) ?? project;
  return ancestors(member).find((folder) => isMonorepoOf(member, folder)) ?? member;
}

export function realPath(path: string): string {
  try {
    return realpathSync(resolve(path));
  } catch (error) {
    throw fileError(error, 'read', path);
  }
}

const isSource = (path: string): boolean => /(?<!\.d)\.(?:[cm]?ts|tsx)$/.test(path);

/** The TypeScript files at or under `path`, without dependencies, build output and links. */
export function sourcesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return isSource(path) ? [slashed(path)] : [];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => !entry.isSymbolicLink() && !/^(?:\.|node_modules$|dist$)/.test(entry.name))
    .map(({ name }) => name)
    .sort()
    .flatMap((name) => sourcesAt(join(path, name)));
}
