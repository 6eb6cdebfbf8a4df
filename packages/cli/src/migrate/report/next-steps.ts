import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Conversion } from '../decide/decide';
import type { Change } from '../edit/changes';
import { folderWith, manifestIn, shown, workspaceOf } from '../read/workspace';

function isDeclared(name: string, file: string): boolean {
  const folders = [folderWith('package.json', file), workspaceOf(file)];
  return folders.some((folder) => {
    const { dependencies, devDependencies } = folder ? manifestIn(folder) : {};
    return name in { ...dependencies, ...devDependencies };
  });
}

/** The packages that the new code imports and package.json lacks. */
export function packagesToInstall(converted: readonly Conversion[]): string[] {
  const missing = converted.flatMap(({ imports, model }) => {
    const usesValidator = imports.some(({ from }) => /^validator(?:\/|$)/.test(from));
    const extra = usesValidator ? ['validator', '@types/validator'] : [];
    return ['@remold/core', '@remold/nest', ...extra].filter(
      (name) => !isDeclared(name, model.file),
    );
  });
  return [...new Set(missing)];
}

const DEFAULT_ERRORS =
  "Mapped routes answer with remold's error body. To keep Nest's, import RemoldModule.forRoot({ " +
  'exceptionFactory: (issues) => new ValidationPipe().createExceptionFactory()(asValidationErrors(issues)) }).';

function errorSteps(converted: readonly Conversion[]): string[] {
  const custom = converted
    .flatMap(({ pipes }) => pipes)
    .flatMap((pipe) => {
      if (pipe.kind !== 'validation' || !pipe.errorOptions.length) return [];
      const factory = pipe.errorOptions.includes('exceptionFactory')
        ? 'that function'
        : 'new ValidationPipe(options).createExceptionFactory()';
      return [
        `The pipe at ${shown(pipe.file)}:${pipe.line} sets ${pipe.errorOptions.join(' and ')}. ` +
          'To keep its responses, import RemoldModule.forRoot({ exceptionFactory: (issues) => ' +
          `factory(asValidationErrors(issues)) }), where factory is ${factory}.`,
      ];
    });
  return custom.length || !converted.length ? custom : [DEFAULT_ERRORS];
}

function pluginSteps(converted: readonly Conversion[]): string[] {
  return converted.flatMap(({ model }) => {
    const folder = folderWith('nest-cli.json', model.file);
    if (!folder || !readFileSync(join(folder, 'nest-cli.json')).includes('@nestjs/swagger'))
      return [];
    return "Swagger's CLI plugin does not read mappers. Move descriptions that it took from comments into docs().";
  });
}

/** What is left for a person to do. */
export function nextSteps(converted: readonly Conversion[], changes: readonly Change[]): string[] {
  const tests = changes
    .filter(({ path, before }) => before === undefined && path.endsWith('.spec.ts'))
    .map(({ path }) => `Run ${shown(path)}, then delete its folder.`);
  return [...new Set([...errorSteps(converted), ...pluginSteps(converted), ...tests])];
}
