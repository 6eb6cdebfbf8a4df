import { ts } from 'ts-morph';
import type { Codebase } from './codebase';
import { declarationOf } from './names';
import { descendants } from './syntax';

/** Returns the files that loading a file also loads, itself included. */
export type ImportGraph = (file: ts.SourceFile) => ReadonlySet<ts.SourceFile>;

function isErased({ importClause }: ts.ImportDeclaration, codebase: Codebase): boolean {
  const names = importClause?.namedBindings;
  if (importClause && ts.isTypeOnlyImportDeclaration(importClause)) return true;
  if (!names || importClause.name || !ts.isNamedImports(names)) return false;
  return names.elements.every(({ name, isTypeOnly }) => {
    const found = isTypeOnly ? undefined : declarationOf(name, codebase);
    return !found || ts.isInterfaceDeclaration(found) || ts.isTypeAliasDeclaration(found);
  });
}

function specifiersIn(file: ts.SourceFile, codebase: Codebase): (ts.Expression | undefined)[] {
  const statements = file.statements.map((node) => {
    if (ts.isExportDeclaration(node)) return node.isTypeOnly ? undefined : node.moduleSpecifier;
    const isLoaded = ts.isImportDeclaration(node) && !isErased(node, codebase);
    return isLoaded ? node.moduleSpecifier : undefined;
  });
  const calls = file.text.includes('import(') ? descendants(file, ts.isCallExpression) : [];
  const dynamic = calls.filter((call) => call.expression.kind === ts.SyntaxKind.ImportKeyword);
  return [...statements, ...dynamic.map((call) => call.arguments[0])];
}

export function importGraph(codebase: Codebase): ImportGraph {
  const direct = new Map<ts.SourceFile, ts.SourceFile[]>();
  const importsOf = (file: ts.SourceFile): ts.SourceFile[] => {
    const found =
      direct.get(file) ??
      specifiersIn(file, codebase).flatMap(
        (node) =>
          (node && ts.isStringLiteral(node) && codebase.resolve(node.text, file.fileName)) || [],
      );
    direct.set(file, found);
    return found;
  };
  return (file) => {
    const loaded = new Set([file]);
    for (const next of loaded) for (const other of importsOf(next)) loaded.add(other);
    return loaded;
  };
}
