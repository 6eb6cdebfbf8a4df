import { dirname, resolve } from 'node:path';
import {
  Node,
  SyntaxKind,
  type ClassDeclaration,
  type ImportDeclaration,
  type SourceFile,
  type Statement,
} from 'ts-morph';
import { literal } from '../../generate/text';
import type { Layout } from './layout';

function namesDeclaredBy(statement: Statement): string[] {
  const names = Node.isVariableStatement(statement)
    ? statement.getDeclarations().map((declaration) => declaration.getNameNode())
    : statement.getChildrenOfKind(SyntaxKind.Identifier);
  return names.flatMap((name) => [name.getText(), ...namesIn(name)]);
}

function namesIn(node: Node): string[] {
  return node.getDescendantsOfKind(SyntaxKind.Identifier).map((name) => name.getText());
}

/** The classes and what they use of their file. A controller beside them is left behind. */
function statementsFor(file: SourceFile, classes: readonly ClassDeclaration[]): Statement[] {
  const statements = file.getStatements();
  const needed = new Set<Statement>(classes);
  for (const user of needed) {
    const used = new Set(namesIn(user));
    for (const statement of statements) {
      if (namesDeclaredBy(statement).some((name) => used.has(name))) needed.add(statement);
    }
  }
  return statements.filter((statement) => needed.has(statement));
}

/** One import for each name in use. A converted class comes from its copy, past any barrel. */
function importsFor(
  declaration: ImportDeclaration,
  used: ReadonlySet<string>,
  converted: readonly ClassDeclaration[],
  layout: Layout,
): string[] {
  const path = declaration.getSourceFile().getFilePath();
  const from = (target: string): string => layout.specifier(layout.copyOf(path), target);
  const written = declaration.getModuleSpecifierValue();
  const module = written.startsWith('.') ? from(resolve(dirname(path), written)) : written;
  const keyword = declaration.isTypeOnly() ? 'import type' : 'import';

  const write = (local: Node | undefined, clause: (name: string) => string): string[] => {
    if (!local || !used.has(local.getText())) return [];
    const targets = local.getSymbol()?.getAliasedSymbol()?.getDeclarations() ?? [];
    const kept = converted.find((each) => targets.includes(each));
    if (!kept) return [`${keyword} ${clause(local.getText())} from ${literal(module)};`];
    const copy = from(layout.copyOf(kept.getSourceFile().getFilePath()));
    const binding = aliased(kept.getNameOrThrow(), local.getText());
    return [`${keyword} { ${binding} } from ${literal(copy)};`];
  };

  return [
    ...write(declaration.getDefaultImport(), (name) => name),
    ...write(declaration.getNamespaceImport(), (name) => `* as ${name}`),
    ...declaration
      .getNamedImports()
      .flatMap((each) =>
        write(each.getAliasNode() ?? each.getNameNode(), () => `{ ${each.getText()} }`),
      ),
  ];
}

export const aliased = (name: string, local: string): string =>
  name === local ? name : `${name} as ${local}`;

/** The text of a file that exports the converted classes of `file` as they are now. */
export function keepClasses(
  file: SourceFile,
  converted: readonly ClassDeclaration[],
  layout: Layout,
): string {
  const own = converted.filter((each) => each.getSourceFile() === file);
  const statements = statementsFor(file, own);
  const used = new Set(statements.flatMap(namesIn));
  const imports = file
    .getImportDeclarations()
    .flatMap((declaration) => importsFor(declaration, used, converted, layout));
  const exports = own
    .filter((each) => !each.hasExportKeyword() || each.hasDefaultKeyword())
    .map((each) => `export { ${each.getNameOrThrow()} };`);
  const code = statements.map((statement) => statement.getText({ includeJsDocComments: true }));
  return [imports.join('\n'), ...code, ...exports].join('\n\n');
}
