import { ts } from 'ts-morph';

export interface Place {
  readonly file: string;
  readonly line: number;
}

export function placeOf(node: ts.Node): Place {
  const source = node.getSourceFile();
  const { line } = source.getLineAndCharacterOfPosition(node.getStart());
  return { file: source.fileName, line: line + 1 };
}

export function descendants<Found extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is Found,
): Found[] {
  const found: Found[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

/** The expression inside parentheses and type assertions. */
export function unwrap(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapper ? unwrap(node.expression) : node;
}

export function decoratorsOf(node: ts.Node): readonly ts.Decorator[] {
  return (ts.canHaveDecorators(node) && ts.getDecorators(node)) || [];
}

export function calleeOf({ expression }: ts.Decorator): ts.Expression {
  return ts.isCallExpression(expression) ? expression.expression : expression;
}

export function argumentsOf({ expression }: ts.Decorator): readonly ts.Expression[] {
  return ts.isCallExpression(expression) ? expression.arguments : [];
}

export function hasModifier(node: ts.Declaration, flag: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flag) !== 0;
}

/** The text of a property's name, unless it is computed or private. */
export function keyOf(name: ts.Node | undefined): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

/** The expression that a function returns, if it does nothing else. */
export function returnedBy({ body }: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  if (!body || !ts.isBlock(body)) return body;
  const [only, next] = body.statements;
  return only && !next && ts.isReturnStatement(only) ? only.expression : undefined;
}

/** The identifiers that refer to a name in scope, unlike keys, members and declared names. */
export function referencesIn(root: ts.Node): ts.Identifier[] {
  return descendants(root, ts.isIdentifier).filter((node) => {
    const { parent } = node;
    if (ts.isShorthandPropertyAssignment(parent)) return true;
    if (ts.isExportSpecifier(parent)) {
      return !parent.parent.parent.moduleSpecifier && node === (parent.propertyName ?? parent.name);
    }
    const { name, propertyName } = parent as { name?: ts.Node; propertyName?: ts.Node };
    const isMember = ts.isQualifiedName(parent) && parent.right === node;
    return node !== name && node !== propertyName && !isMember;
  });
}

/** Whether a name is erased with the types. `typeof X` needs the value `X`. */
export function isTypeUse(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent) || ts.isPropertyAccessExpression(parent)) return isTypeUse(parent);
  if (ts.isImportTypeNode(parent)) return !parent.isTypeOf;
  if (!ts.isExpressionWithTypeArguments(parent)) return ts.isTypeReferenceNode(parent);
  const clause = parent.parent;
  return (
    ts.isHeritageClause(clause) &&
    (clause.token === ts.SyntaxKind.ImplementsKeyword || ts.isInterfaceDeclaration(clause.parent))
  );
}

/** The comments above, in and beside `node`, except those inside `skipped` nodes. */
export function commentsIn(node: ts.Node, skipped: readonly ts.Node[] = []): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const found = new Map<number, ts.CommentRange>();
  const visit = (part: ts.Node): void => {
    if (ts.isJSDoc(part)) return;
    const children = skipped.includes(part) ? [] : part.getChildren();
    if (children.length) return children.forEach(visit);
    const before = ts.getLeadingCommentRanges(text, part.pos) ?? [];
    const after = ts.getTrailingCommentRanges(text, part.end) ?? [];
    for (const range of [...before, ...after]) found.set(range.pos, range);
  };
  visit(node);
  return [...found.values()].sort((one, other) => one.pos - other.pos);
}

export function parseSource(path: string, text: string): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}
