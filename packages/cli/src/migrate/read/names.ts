import { ts } from 'ts-morph';
import type { Import } from '../model';
import type { Codebase } from './codebase';
import { hasModifier, unwrap } from './syntax';

export function followAlias(symbol: ts.Symbol, { checker }: Codebase): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The symbol of a name in its own file, which for an imported name is the import. */
export function localSymbol(name: ts.Node, { checker }: Codebase): ts.Symbol | undefined {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) {
    return checker.getShorthandAssignmentValueSymbol(parent);
  }
  return checker.getSymbolAtLocation(name);
}

export function declarationOf(name: ts.Node, codebase: Codebase): ts.Declaration | undefined {
  const local = localSymbol(name, codebase);
  const symbol = local && followAlias(local, codebase);
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** The expression or declaration that `node` stands for, through any constants. */
export function valueOf(node: ts.Expression, codebase: Codebase, depth = 0): ts.Node {
  const inner = unwrap(node);
  const isName = ts.isIdentifier(inner) || ts.isPropertyAccessExpression(inner);
  const found = isName && depth < 20 ? declarationOf(inner, codebase) : undefined;
  if (!found || found.getSourceFile().isDeclarationFile) return inner;
  const next = (value: ts.Expression): ts.Node => valueOf(value, codebase, depth + 1);
  if (ts.isExportAssignment(found)) return next(found.expression);
  if (ts.isVariableDeclaration(found)) {
    return found.initializer && found.parent.flags & ts.NodeFlags.Const
      ? next(found.initializer)
      : inner;
  }
  if (ts.isPropertyAssignment(found) && ts.isPropertyAccessExpression(inner)) {
    return next(inner.expression) === found.parent ? next(found.initializer) : inner;
  }
  return ts.isParameter(found) || ts.isBindingElement(found) ? inner : found;
}

/** The import or re-export that declares `symbol`, with its specifier as it is written. */
export function importOf(symbol: ts.Symbol | undefined): Import | undefined {
  const node = symbol?.declarations?.[0];
  if (!node || !(symbol.flags & ts.SymbolFlags.Alias)) return undefined;
  const statement = ts.findAncestor(
    node,
    (other) => ts.isImportDeclaration(other) || ts.isExportDeclaration(other),
  );
  const specifier = statement?.moduleSpecifier;
  if (!specifier || !ts.isStringLiteral(specifier)) return undefined;
  const whole = ts.isImportClause(node) ? 'default' : '*';
  const exported = ts.isImportOrExportSpecifier(node) ? node.propertyName?.text : whole;
  const typeOnly = ts.isTypeOnlyImportOrExportDeclaration(node);
  return { name: symbol.name, from: specifier.text, exported, typeOnly };
}

/** Each symbol from a local name to its declaration, through imports and re-exports. */
export function aliasChain(symbol: ts.Symbol | undefined, { checker }: Codebase): ts.Symbol[] {
  const chain = new Set(symbol && [symbol]);
  for (const link of chain) {
    const next = link.flags & ts.SymbolFlags.Alias && checker.getImmediateAliasedSymbol(link);
    if (next) chain.add(next);
  }
  return [...chain];
}

/** The package that a name comes from, and what the package calls it. */
export function packageExport(
  node: ts.Node,
  codebase: Codebase,
): { name: string; from: string } | undefined {
  if (ts.isPropertyAccessExpression(node)) {
    const whole = packageExport(node.expression, codebase);
    return whole?.name === '*' ? { name: node.name.text, from: whole.from } : undefined;
  }
  for (const symbol of aliasChain(localSymbol(node, codebase), codebase)) {
    const found = importOf(symbol);
    if (!found || codebase.resolve(found.from, symbol.declarations![0]!.getSourceFile().fileName)) {
      continue;
    }
    const from = found.from.replace(/^(@nestjs\/[^/]+|class-\w+)\/.*/, '$1');
    return { name: found.exported ?? found.name, from };
  }
  return undefined;
}

/** What `from` calls this name, if it comes from that package. */
export function nameIn(from: string, node: ts.Node, codebase: Codebase): string | undefined {
  const found = packageExport(node, codebase);
  return found?.from === from ? found.name : undefined;
}

/** How another file can import a top-level name, if it can. */
export function originOf(local: ts.Symbol, codebase: Codebase): Import | undefined {
  const { name } = local;
  const file = local.declarations?.[0]?.getSourceFile().fileName;
  const imported = importOf(local);
  const module = imported && codebase.resolve(imported.from, file!);
  if (imported && !module) return imported.from.startsWith('.') ? undefined : imported;

  const symbol = followAlias(local, codebase);
  const declaration = symbol.declarations?.[0];
  const isNamedExport =
    declaration &&
    !declaration.getSourceFile().isDeclarationFile &&
    hasModifier(declaration, ts.ModifierFlags.Export) &&
    !hasModifier(declaration, ts.ModifierFlags.Default);
  if (!isNamedExport) return imported && { ...imported, from: module!.fileName };
  return {
    name,
    from: declaration.getSourceFile().fileName,
    exported: symbol.name === name ? undefined : symbol.name,
    typeOnly: !(symbol.flags & ts.SymbolFlags.Value),
  };
}

/** The symbol that a name has at the top level of a file, unless it is free or global there. */
export function topLevel(
  name: string,
  file: ts.SourceFile,
  { checker }: Codebase,
): ts.Symbol | undefined {
  const symbol = checker.resolveName(name, file, ts.SymbolFlags.All, true);
  return symbol && checker.getExportSymbolOfSymbol(symbol);
}
