import { join } from 'node:path';
import type { ClassDeclaration } from 'ts-morph';
import { literal } from '../../generate/text';
import type { PipeOptions } from '../model';
import { aliased, keepClasses } from './keep-classes';
import { layoutFor, type Layout } from './layout';
import { testRunnerOf, type TestRunner } from './test-runner';
import { COMPARE } from './written/compare';
import { INPUTS } from './written/inputs';
import { VALUES } from './written/values';

export interface ConvertedClass {
  readonly declaration: ClassDeclaration;
  readonly mapperName: string;
}

export interface WrittenFile {
  readonly path: string;
  readonly text: string;
}

const MARK = '// Written by `remold migrate --test`.';
const HEADER = `${MARK} Delete this folder when you trust the mappers.\n\n`;
const SUPPORT = { 'compare.ts': COMPARE, 'inputs.ts': INPUTS, 'values.ts': VALUES };

const TEST_IMPORT: Record<TestRunner, string> = {
  jest: '',
  vitest: "import { test } from 'vitest';",
  node: "import { test } from 'node:test';",
};

/** Whether a file belongs to a comparison, and so is no part of the app to migrate. */
export const isComparisonFile = (text: string): boolean => text.includes(MARK);

function writePipeOptions({ implicitConversion, ...pipe }: PipeOptions): string {
  // An option that is present but false still makes the pipe return a copy of its input.
  const options = (['transform', 'whitelist', 'forbidNonWhitelisted'] as const)
    .filter((name) => pipe[name])
    .map((name) => `${name}: true`);
  if (implicitConversion) options.push('transformOptions: { enableImplicitConversion: true }');
  return `{ ${options.join(', ')} }`;
}

function writeSpec(
  converted: readonly ConvertedClass[],
  pipe: PipeOptions,
  runner: TestRunner,
  layout: Layout,
): WrittenFile {
  const path = join(layout.folder, 'mappers.spec.ts');
  const taken = new Set(['test', 'compare', 'Pair', 'options', 'pairs']);
  const imports: string[] = [];

  function imported(name: string, file: string): string {
    let local = name;
    for (let count = 2; taken.has(local); count++) local = `${name}_${count}`;
    taken.add(local);
    const from = literal(layout.specifier(path, file));
    imports.push(`import { ${aliased(name, local)} } from ${from};`);
    return local;
  }

  const pairs = converted.map(({ declaration, mapperName }) => {
    const file = declaration.getSourceFile().getFilePath();
    const old = imported(declaration.getNameOrThrow(), layout.copyOf(file));
    const properties = declaration.getType().getProperties();
    return `{ name: ${literal(old)}, old: ${old}, mapper: ${imported(mapperName, file)},
      properties: [${properties.map((each) => literal(each.getName())).join(', ')}] }`;
  });

  const text = `import 'reflect-metadata';${TEST_IMPORT[runner]}
    import { compare, type Pair } from './compare${layout.extension}';
    ${imports.join('\n')}

    /** The options of the app's ValidationPipe. */
    const options = ${writePipeOptions(pipe)};

    const pairs: Pair[] = [${pairs.join(',\n')}];

    for (const pair of pairs) {
      test(pair.name, () => compare(pair, pairs, options)${runner === 'node' ? '' : ', 60000'});
    }`;
  return { path, text };
}

/**
 * Returns the unformatted files of a test that compares each class with its mapper.
 * Call it before the classes are replaced. One that is not exported is tested through its parents.
 */
export function writeComparison(
  converted: readonly ConvertedClass[],
  pipe: PipeOptions,
  root: string,
): WrittenFile[] {
  const exported = converted.filter(({ declaration }) => declaration.isExported());
  if (!exported[0]) return [];

  const layout = layoutFor(exported[0].declaration.getProject(), root);
  const classes = converted.map(({ declaration }) => declaration);
  const sources = new Set(classes.map((declaration) => declaration.getSourceFile()));
  const files = [
    writeSpec(exported, pipe, testRunnerOf(root), layout),
    ...Object.entries(SUPPORT).map(([name, text]) => ({
      path: join(layout.folder, name),
      text: text.replaceAll('{{extension}}', layout.extension),
    })),
    ...[...sources].map((file) => ({
      path: layout.copyOf(file.getFilePath()),
      text: keepClasses(file, classes, layout),
    })),
  ];
  return files.map(({ path, text }) => ({ path, text: `${HEADER}${text.trim()}\n` }));
}
