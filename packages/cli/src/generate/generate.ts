import { basename, resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { loadSpec } from '../spec/load-spec';
import type { Selection, Spec, Warning } from '../spec/model';
import { CannotRun } from '../terminal/exit';
import { startProgress } from '../terminal/progress';
import type { Target } from './client/target';
import { TARGETS } from './client/targets';
import { writeClient } from './client/write-client';
import { readBothSides, type ResponseOptions } from './sides/both-sides';
import { collectWarnings, type Warn } from '../spec/warnings';
import { writeModule } from './write-module';

async function prettify(code: string, output = 'mappers.ts'): Promise<string> {
  const filepath = resolve(output);
  try {
    const config = await resolveConfig(filepath, { editorconfig: true });
    // `babel-ts` produces the same output as the `typescript` parser, and is faster.
    return await format(code, { ...config, filepath, parser: 'babel-ts' });
  } catch (error) {
    throw new CannotRun(`Prettier cannot format ${output}: ${(error as Error).message}`);
  }
}

type Options = Selection & ResponseOptions & { client?: string; strict?: boolean; output?: string };

function mappersOnly(spec: Spec, path: string, options: Options, warn: Warn): string {
  const contents = readBothSides(spec, options, warn);
  if (contents.spec.schemas.size) return writeModule(contents, basename(path), warn);
  const lack = 'a JSON response, a body or parameters';
  throw new CannotRun(
    options.operations || options.tags
      ? `None of the chosen operations has ${lack}`
      : `${path} has no schemas under components.schemas or definitions, and no operation with ${lack}`,
  );
}

function withClient(spec: Spec, path: string, options: Options, warn: Warn): string {
  if (!spec.operations.length)
    throw new CannotRun(`${path} has no operation to write a client for`);
  const target = TARGETS[options.client as string] as Target;
  return writeClient(spec, { ...options, target }, basename(path), warn);
}

/** Generates the code for a spec, formatted with the Prettier settings that apply to `output`. */
export async function generate(
  path: string,
  options: Options,
): Promise<{ code: string; warnings: Warning[] }> {
  const progress = startProgress('Generating');
  try {
    const spec = await loadSpec(path, options, { forClient: Boolean(options.client) });
    const { warn, warnings } = collectWarnings();
    const code = (options.client ? withClient : mappersOnly)(spec, path, options, warn);
    progress.update(`${spec.schemas.size} schemas, ${spec.operations.length} operations`);
    return {
      code: await prettify(code, options.output),
      warnings: [...spec.warnings, ...warnings()],
    };
  } finally {
    progress.stop();
  }
}
