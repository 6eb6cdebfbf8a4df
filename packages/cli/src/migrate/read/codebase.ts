import { dirname, join } from 'node:path';
import { Project, ts, type ResolutionHostFactory } from 'ts-morph';
import { CannotRun } from '../../terminal/exit';
import { isComparisonFile } from '../compare/write-comparison';
import { folderWith, realPath, shown, sourcesAt, workspaceOf } from './workspace';

/** The files of a workspace, with their names resolved. */
export interface Codebase {
  readonly project: Project;
  readonly files: readonly ts.SourceFile[];
  readonly checker: ts.TypeChecker;
  /** Whether the command was asked to convert the classes of this file. */
  readonly isSelected: (path: string) => boolean;
  /** The options of the nearest tsconfig.json. */
  readonly optionsOf: (path: string) => ts.CompilerOptions;
  /** The file of the workspace that a module specifier leads to. */
  readonly resolve: (specifier: string, importer: string) => ts.SourceFile | undefined;
}

const NO_INPUTS = new Set([18002, 18003]);

function readOptions(path: string, host: ts.ModuleResolutionHost): ts.CompilerOptions {
  const { config, error } = ts.readConfigFile(path, host.readFile) as {
    config?: unknown;
    error?: ts.Diagnostic;
  };
  if (error) {
    const reason = ts.flattenDiagnosticMessageText(error.messageText, ' ');
    throw new CannotRun(`cannot read ${shown(path)}: ${reason}`);
  }
  const reader = { ...host, useCaseSensitiveFileNames: true, readDirectory: () => [] };
  const parsed = ts.parseJsonConfigFileContent(config, reader, dirname(path));
  // In Nx, tsconfig.json only lists the files that hold the options of the build and the tests.
  const build = parsed.errors.every(({ code }) => NO_INPUTS.has(code))
    ? parsed.projectReferences?.find((other) => /tsconfig\.(?:app|lib)\.json$/.test(other.path))
    : undefined;
  const isSibling = build && build.path !== path && host.fileExists(build.path);
  return isSibling ? readOptions(build.path, host) : parsed.options;
}

function cached<Value>(compute: (key: string) => Value): (key: string) => Value {
  const known = new Map<string, Value>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!;
}

/** Loads the whole workspace of `paths`, since a class may be used anywhere in it. */
export function loadCodebase(paths: readonly string[]): Codebase {
  const given = paths.map(realPath);
  const selected = new Set(given.flatMap(sourcesAt));
  if (!selected.size) throw new CannotRun(`found no TypeScript file in ${paths.join(', ')}`);
  if (![...selected].some((path) => folderWith('tsconfig.json', path))) {
    throw new CannotRun(`found no tsconfig.json for ${paths.join(', ')}`);
  }
  const all = new Set([...[...new Set(given.map(workspaceOf))].flatMap(sourcesAt), ...selected]);

  let host: ts.ModuleResolutionHost;
  const optionsIn = cached((folder): ts.CompilerOptions => {
    const home = folderWith('tsconfig.json', folder);
    if (home !== folder) return home ? optionsIn(home) : {};
    return readOptions(join(folder, 'tsconfig.json'), host);
  });
  const optionsOf = (path: string): ts.CompilerOptions => optionsIn(dirname(path));
  const resolverIn = cached((folder) => {
    // This mode accepts specifiers with and without an extension.
    const options = { ...optionsIn(folder), moduleResolution: ts.ModuleResolutionKind.Bundler };
    const importer = join(folder, 'index.ts');
    return cached((name) => ts.resolveModuleName(name, importer, options, host));
  });
  const lookUp = (name: string, importer: string): ts.ResolvedModuleFull | undefined =>
    resolverIn(dirname(importer))(name).resolvedModule;

  const resolutionHost: ResolutionHostFactory = (files) => {
    host = files;
    return {
      // Loading the types of every dependency would take most of the time. Only a property's type
      // can depend on them, as with an enum of Prisma.
      resolveModuleNames: (names, importer) =>
        names.map((name) => {
          if (/^(?:@nestjs\/|@remold\/|class-(?:validator|transformer)$)/.test(name)) return;
          const found = lookUp(name, importer);
          const isNeeded = !all.has(importer) || names.includes('class-validator');
          return found && (isNeeded || all.has(found.resolvedFileName)) ? found : undefined;
        }),
    };
  };
  const project = new Project({
    resolutionHost,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2022.d.ts'],
      types: [],
      strict: true,
      experimentalDecorators: true,
      jsx: ts.JsxEmit.Preserve,
    },
  });
  for (const path of all) project.addSourceFileAtPath(path);
  const program = project.getProgram().compilerObject;

  return {
    project,
    files: [...all]
      .map((path) => program.getSourceFile(path)!)
      .filter(({ text }) => !isComparisonFile(text)),
    checker: program.getTypeChecker(),
    isSelected: (path) => selected.has(path),
    optionsOf,
    resolve(specifier, importer) {
      const path = lookUp(specifier, importer)?.resolvedFileName;
      return path && all.has(path) ? program.getSourceFile(path) : undefined;
    },
  };
}
