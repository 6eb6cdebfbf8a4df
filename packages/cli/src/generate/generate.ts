import { basename, resolve } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { loadSpec } from '../spec/load-spec';
import type { Warning } from '../spec/model';
import { CannotRun } from '../terminal/exit';
import { startProgress } from '../terminal/progress';
import { writeModule } from './write-module';

async function prettify(code: string, output = 'mappers.ts'): Promise<string> {
  const filepath = resolve(output);
  try {
    const config = await resolveConfig(filepath, { editorconfig: true });
    return await format(code, { ...config, filepath, parser: 'typescript' });
  } catch (error) {
    throw new CannotRun(`Prettier cannot format ${output}: ${(error as Error).message}`);
  }
}

/** The code for a spec, formatted as Prettier would at `output`. */
export async function generate(
  path: string,
  only?: string[],
  output?: string,
): Promise<{ code: string; warnings: Warning[] }> {
  const progress = startProgress('Generating');
  try {
    const spec = await loadSpec(path, only);
    if (!spec.schemas.size) {
      throw new CannotRun(`${path} has no schemas under components.schemas or definitions`);
    }
    const { code, warnings } = writeModule(spec, basename(path));
    progress.update(`${spec.schemas.size} mappers`);
    return { code: await prettify(code, output), warnings: [...spec.warnings, ...warnings] };
  } finally {
    progress.stop();
  }
}
