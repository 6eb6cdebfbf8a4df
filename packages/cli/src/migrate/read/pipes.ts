import { ts } from 'ts-morph';
import type { Codebase } from './codebase';
import type { ImportGraph } from './import-graph';
import { declarationOf, nameIn } from './names';
import { readEntries, readPipe, type Pipe } from './pipe-options';
import { argumentsOf, calleeOf, decoratorsOf, descendants, placeOf, returnedBy } from './syntax';
import { folderWith } from './workspace';

const isTest = ({ fileName }: ts.SourceFile): boolean => /[.-](?:spec|test)\.\w+$/.test(fileName);

function providedPipe(provider: ts.Node, codebase: Codebase): Pipe {
  const entries = readEntries(provider, codebase);
  const factory = entries?.get('useFactory');
  const made = factory && ts.isFunctionLike(factory) && 'body' in factory && returnedBy(factory);
  const pipe = made || (entries?.get('useValue') ?? entries?.get('useClass'));
  return readPipe(pipe ?? provider, provider, codebase);
}

function globalPipesIn(file: ts.SourceFile, codebase: Codebase): Pipe[] {
  if (isTest(file) || !/useGlobalPipes|APP_PIPE/.test(file.text)) return [];
  const bound = descendants(file, ts.isCallExpression)
    .filter(({ expression: callee }) => callee.getLastToken()?.getText() === 'useGlobalPipes')
    .flatMap((call) => call.arguments.map((pipe) => readPipe(pipe, pipe, codebase)));
  const provided = descendants(file, ts.isPropertyAssignment)
    .filter(({ initializer }) => nameIn('@nestjs/core', initializer, codebase) === 'APP_PIPE')
    .map(({ parent }) => providedPipe(parent, codebase));
  return [...bound, ...provided];
}

function boundPipes(node: ts.Node, codebase: Codebase): Pipe[] {
  return decoratorsOf(node).flatMap((decorator): Pipe[] => {
    const callee = calleeOf(decorator);
    if (nameIn('@nestjs/common', callee, codebase) === 'UsePipes') {
      return argumentsOf(decorator).map((pipe) => readPipe(pipe, pipe, codebase));
    }
    if (!declarationOf(callee, codebase)?.getText().includes('UsePipes')) return [];
    const reason = `is inside @${callee.getText()}`;
    return [{ ...placeOf(decorator), kind: 'unreadable', reason }];
  });
}

/** The pipes that run on a parameter in one app. */
export interface Served {
  /** The file that creates the app, if one was found. */
  readonly app?: string;
  readonly pipes: readonly Pipe[];
}

/** Returns an entry for each app that loads the parameter's controller. */
export type PipeFinder = (decorator: ts.Decorator) => Served[];

export function pipeFinder(codebase: Codebase, loadedBy: ImportGraph): PipeFinder {
  const globals = codebase.files.flatMap((file) =>
    globalPipesIn(file, codebase).map((pipe) => ({ file, pipe })),
  );
  const apps = codebase.files
    .filter((file) => !isTest(file) && /NestFactory\s*\.create\s*[<(]/.test(file.text))
    .map((file) => ({ app: file.fileName, files: loadedBy(file) }));
  const projectOf = (file: ts.SourceFile): unknown => folderWith('tsconfig.json', file.fileName);

  return (decorator) => {
    const method = decorator.parent.parent;
    const local = [
      ...boundPipes(method.parent, codebase),
      ...boundPipes(method, codebase),
      ...argumentsOf(decorator).map((pipe) => readPipe(pipe, pipe, codebase)),
    ];
    const controller = decorator.getSourceFile();
    const pipesOf = (isInApp: (file: ts.SourceFile) => boolean): Pipe[] => [
      ...globals.filter(({ file }) => isInApp(file)).map(({ pipe }) => pipe),
      ...local,
    ];
    const serving = apps.filter(({ files }) => files.has(controller));
    return serving.length
      ? serving.map(({ app, files }) => ({ app, pipes: pipesOf((file) => files.has(file)) }))
      : [{ pipes: pipesOf((file) => projectOf(file) === projectOf(controller)) }];
  };
}
