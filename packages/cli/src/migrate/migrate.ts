import { isDeepStrictEqual } from 'node:util';
import { CannotRun } from '../terminal/exit';
import { writeComparison } from './compare/write-comparison';
import { decide, type Conversion } from './decide/decide';
import { changesFor, type Change } from './edit/changes';
import { styleOf } from './edit/style';
import { writeChanges } from './edit/write-changes';
import type { PipeOptions } from './model';
import { loadCodebase, type Codebase } from './read/codebase';
import { folderWith } from './read/workspace';
import { diffOf, reportText } from './report/print-report';
import { makeReport } from './report/report';

export interface MigrateOptions {
  /** The options of a pipe that cannot be found or read. */
  readonly pipe?: PipeOptions;
  readonly write?: boolean;
  readonly test?: boolean;
  readonly json?: boolean;
}

async function comparisonFiles(
  converted: readonly Conversion[],
  { project }: Codebase,
): Promise<Change[]> {
  const [first] = converted;
  if (!first) return [];
  if (converted.some(({ pipe }) => !isDeepStrictEqual(pipe, first.pipe))) {
    throw new CannotRun('--test needs classes whose pipes have the same options: name fewer files');
  }
  const classes = converted.map(({ model, mapper }) => ({
    declaration: project.getSourceFileOrThrow(model.file).getClassOrThrow(model.name),
    mapperName: mapper,
  }));
  const files = writeComparison(
    classes,
    first.pipe,
    folderWith('tsconfig.json', first.model.file)!,
  );
  return Promise.all(
    files.map(async ({ path, text }) => {
      const { formatPart } = await styleOf(path, '');
      return { path, after: `${await formatPart(text)}\n` };
    }),
  );
}

/** Runs the migration, and returns the text to print. */
export async function migrate(paths: readonly string[], options: MigrateOptions): Promise<string> {
  const codebase = loadCodebase(paths);
  const decision = decide(codebase, options.pipe);
  const changes = [
    ...(await changesFor(decision.converted, codebase)),
    ...(options.test ? await comparisonFiles(decision.converted, codebase) : []),
  ];
  if (options.write) writeChanges(changes);

  const report = makeReport(decision, changes, !!options.write);
  const diff = options.write ? '' : changes.map(diffOf).join('');
  if (options.json) return JSON.stringify({ ...report, diff }, null, 2);
  return [diff, reportText(report)].filter(Boolean).join('\n');
}
