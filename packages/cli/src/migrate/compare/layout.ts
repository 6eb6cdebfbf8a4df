import { existsSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import type { Project } from 'ts-morph';

/** Where the files of one comparison go, and how they import each other. */
export interface Layout {
  readonly folder: string;
  /** What the project writes at the end of a relative import: `.js`, `.ts` or nothing. */
  readonly extension: string;
  /** The file that keeps the old classes of a source file. */
  copyOf(file: string): string;
  specifier(importer: string, target: string): string;
}

function extensionIn(project: Project): string {
  const specifiers = project
    .getSourceFiles()
    .filter((file) => !file.isInNodeModules() && !file.isDeclarationFile())
    .flatMap((file) => file.getImportDeclarations())
    .map((declaration) => declaration.getModuleSpecifierValue());
  return specifiers.map((each) => /^\..*(\.[jt]s)$/.exec(each)?.[1]).find(Boolean) ?? '';
}

/** Each run gets a new folder, so that it cannot overwrite classes that an earlier run kept. */
function freeFolderIn(parent: string): string {
  for (let run = 1; ; run++) {
    const folder = join(parent, run === 1 ? 'remold-comparison' : `remold-comparison-${run}`);
    if (!existsSync(folder)) return folder;
  }
}

export function layoutFor(project: Project, root: string): Layout {
  // Nest's Jest settings look for tests under `src` alone.
  const sources = existsSync(join(root, 'src')) ? join(root, 'src') : root;
  const folder = freeFolderIn(sources);
  const extension = extensionIn(project);
  return {
    folder,
    extension,
    copyOf: (file) =>
      join(folder, 'old', relative(sources, file).replace(/(?<=^|[\\/])\.\.(?=[\\/])/g, '_')),
    specifier(importer, target) {
      const path = relative(dirname(importer), target).replaceAll(sep, '/');
      return (path.startsWith('..') ? path : `./${path}`).replace(/\.ts$/, extension);
    },
  };
}
