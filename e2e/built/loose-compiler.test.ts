import { join, relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../src/workspace';

// The type tests again, as a project without `strictNullChecks` compiles them. The packages' own
// source is not checked: users get only its declarations.

/** In a `@ts-expect-error` comment, or in a comment above a statement, that needs `strict`. */
const MARK = '[strict only]';

interface Lines {
  from: number;
  to: number;
}

const lineOf = (file: ts.SourceFile, position: number) =>
  file.getLineAndCharacterOfPosition(position).line + 1;

/** A marked directive excuses only itself, so any other error in its statement still counts. */
function markedLines(file: ts.SourceFile): Lines[] {
  const statementEnds = new Map<number, number>();
  (function visit(node: ts.Node) {
    node.forEachChild(visit);
    if (!ts.isStatement(node)) return;
    statementEnds.set(lineOf(file, node.getStart(file)), lineOf(file, node.end));
  })(file);

  return file.text.split('\n').flatMap((text, index) => {
    const from = index + 1;
    if (!text.includes(MARK)) return [];
    const end = text.includes('@ts-expect-error') ? from : statementEnds.get(from + 1);
    return { from, to: end ?? from };
  });
}

function compile(overrides: ts.CompilerOptions) {
  const folder = join(root, 'packages');
  const { config } = ts.readConfigFile(join(folder, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const tests = fileNames.filter((name) => name.endsWith('.test-d.ts'));
  const program = ts.createProgram(tests, { ...options, ...overrides });
  expect(tests.length).toBeGreaterThan(0);

  const errors: string[] = [];
  const needlessMarks: string[] = [];
  for (const name of tests) {
    const file = program.getSourceFile(name)!;
    const marks = markedLines(file);
    const unused = new Set(marks);
    for (const { start = 0, messageText } of program.getSemanticDiagnostics(file)) {
      const line = lineOf(file, start);
      const mark = marks.find(({ from, to }) => from <= line && line <= to);
      const message = ts.flattenDiagnosticMessageText(messageText, '\n');
      if (mark) unused.delete(mark);
      else errors.push(`${relative(root, name)}:${line}: ${message}`);
    }
    for (const { from } of unused) needlessMarks.push(`${relative(root, name)}:${from}`);
  }
  return { errors, needlessMarks };
}

test('the type tests hold without strict, except the marked ones', { timeout: 180_000 }, () => {
  expect(compile({ strict: false })).toEqual({ errors: [], needlessMarks: [] });
});

test('they hold with strict, but no null checks', { timeout: 180_000 }, () => {
  // With `noImplicitAny`, the compiler itself rejects `() => null`.
  expect(compile({ strictNullChecks: false, noImplicitAny: false }).errors).toEqual([]);
});
