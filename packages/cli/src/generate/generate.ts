import { basename, resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { loadSpec } from '../spec/load-spec';
import type { Selection, Warning } from '../spec/model';
import { CannotRun } from '../terminal/exit';
import { startProgress } from '../terminal/progress';
import { readBothSides, type ResponseOptions } from './sides/both-sides';
import { collectWarnings } from '../spec/warnings';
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

/** Generates the code for a spec, formatted with the Prettier settings that apply to `output`. */
export async function generate(
  path: string,
  options: Selection & ResponseOptions & { output?: string },
): Promise<{ code: string; warnings: Warning[] }> {
  const progress = startProgress('Generating');
  try {
    const spec = await loadSpec(path, options);
    const { warn, warnings } = collectWarnings();
    const contents = readBothSides(spec, options, warn);
    const count = contents.spec.schemas.size;
    if (!count) {
      const lack = 'a JSON response, a body or parameters';
      throw new CannotRun(
        options.operations || options.tags
          ? `None of the chosen operations has ${lack}`
          : `${path} has no schemas under components.schemas or definitions, and no operation with ${lack}`,
      );
    }
    const code = writeModule(contents, basename(path), warn);
    progress.update(`${count} mappers`);
    return {
      code: await prettify(code, options.output),
      warnings: [...spec.warnings, ...warnings()],
    };
  } finally {
    progress.stop();
  }
}
