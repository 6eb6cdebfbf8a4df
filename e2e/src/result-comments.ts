import ts from 'typescript';

/** A comment that starts like a value, or with `throws`, states a result. Any other is prose. */
const resultStart =
  /^([[{'"]|-?\d|=>|->|→|(true|false|null|undefined|NaN|Infinity|new|[Tt]hrows|\w*Error)\b|Date$)/;

interface Comment {
  start: number;
  line: number;
  text: string;
}

/**
 * Rewrites an example so that it asserts its result comments. Each line keeps its number.
 * Throws for a result comment that belongs to no top-level statement.
 */
export function withAssertions(code: string, assertionsModule: string): string {
  const file = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const unclaimed = new Set(commentsIn(file));
  let rewritten = '';
  let copied = 0;

  for (const [index, statement] of file.statements.entries()) {
    const next = file.statements[index + 1]?.getStart() ?? code.length;
    const between = [...unclaimed].filter(({ start }) => start >= statement.end && start < next);
    const result = resultLines(between, file.getLineAndCharacterOfPosition(statement.end).line);
    if (result.length === 0) continue;
    const assertion = assertionFor(statement, result.map(({ text }) => text).join(' '));
    if (assertion === undefined) continue;
    for (const comment of result) unclaimed.delete(comment);
    rewritten += code.slice(copied, statement.getStart()) + assertion;
    copied = statement.end;
  }

  const stray = [...unclaimed].find(({ text }) => resultStart.test(text));
  if (stray) {
    throw new Error(
      `"// ${stray.text}" looks like a result, but follows no top-level statement that has one. ` +
        'Move it, or start it with a word.',
    );
  }
  return `${rewritten}${code.slice(copied)}
import * as docs from ${JSON.stringify(assertionsModule)};
export { docs };
`;
}

function commentsIn(file: ts.SourceFile): Comment[] {
  const comments = new Map<number, Comment>();
  const add = (start: number, end: number): void => {
    const text = file.text.slice(start + 2, end).replace(/\*\/$/, '');
    const { line } = file.getLineAndCharacterOfPosition(start);
    comments.set(start, { start, line, text: text.trim() });
  };
  const visit = (node: ts.Node): void => {
    ts.forEachTrailingCommentRange(file.text, node.pos, add);
    ts.forEachLeadingCommentRange(file.text, node.pos, add);
    node.getChildren().forEach(visit);
  };
  visit(file);
  return [...comments.values()].sort((a, b) => a.start - b.start);
}

/** The comments from the start of a result to the next blank line. */
function resultLines(comments: Comment[], statementEndLine: number): Comment[] {
  const gap = comments.findIndex(
    ({ line }, index) => line > (comments[index - 1]?.line ?? statementEndLine) + 1,
  );
  const adjacent = gap < 0 ? comments : comments.slice(0, gap);
  const first = adjacent.findIndex(({ text }) => resultStart.test(text));
  return first < 0 ? [] : adjacent.slice(first);
}

function assertionFor(statement: ts.Statement, result: string): string | undefined {
  const code = statement.getText();
  const call = (assertion: string, body: string): string =>
    `await docs.${assertion}(${JSON.stringify(result)}, async () => ${body});`;

  if (ts.isTypeAliasDeclaration(statement)) {
    return `${code} docs.expectTypeOf<${statement.name.text}>().toEqualTypeOf<${result}>();`;
  }
  if (ts.isVariableStatement(statement)) {
    const name = statement.declarationList.declarations.at(-1)?.name;
    if (!name || !ts.isIdentifier(name)) return undefined;
    return `${code} ${call('expectValue', name.text)}`;
  }
  const isExpression = ts.isExpressionStatement(statement);
  const body = isExpression ? `(${statement.expression.getText()})` : `{ ${code} }`;
  if (/^throws\b/i.test(result)) return call('expectThrow', body);
  if (code.includes('console.log(')) return call('expectLog', body);
  return isExpression ? call('expectValue', body) : undefined;
}
