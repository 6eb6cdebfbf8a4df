import { format } from 'prettier';
import ts from 'typescript';

export interface Entry {
  name: string;
  types: string;
}

const printer = ts.createPrinter({ removeComments: true });

function exportsIn(program: ts.Program, { types }: Entry) {
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)!)!);
}

/** The exports of an entry, each with the tier that an editor shows for it. */
export function tiersOf(program: ts.Program, entry: Entry) {
  const checker = program.getTypeChecker();
  return exportsIn(program, entry).map((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const tag = target.getJsDocTags(checker).find(({ name }) => /^(tier|deprecated)$/.test(name));
    const tier = tag?.name === 'tier' ? ts.displayPartsToString(tag.text) : (tag?.name ?? 'user');
    return { name: symbol.name, tier, isValue: Boolean(target.flags & ts.SymbolFlags.Value) };
  });
}

/**
 * The public API of a package as text: the names that each entry exports, then the declarations of
 * these and of all types of the package that they use. Comments and chunk names are left out.
 */
export function describeApi(program: ts.Program, folder: string, entries: Entry[]) {
  const checker = program.getTypeChecker();
  const resolve = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  const statementsOf = (symbol: ts.Symbol) =>
    (symbol.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter(({ parent }) => parent && ts.isSourceFile(parent))
      .filter((node) => node.getSourceFile().fileName.startsWith(folder));

  const exportsOf = (entry: Entry) => exportsIn(program, entry);

  const reached = new Set(entries.flatMap(exportsOf).map(resolve));

  function visit(node: ts.Node): void {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && statementsOf(resolve(symbol)).length > 0) reached.add(resolve(symbol));
    ts.forEachChild(node, visit);
  }
  // Iterating a Set also visits the entries that are added during the loop.
  for (const symbol of reached) statementsOf(symbol).forEach(visit);

  const lists = entries.map((entry) => {
    const names = exportsOf(entry).map((symbol) => {
      const declared = resolve(symbol).name;
      return `//   ${symbol.name}${declared === symbol.name ? '' : ` = ${declared}`}`;
    });
    return [`// ${entry.name}`, ...names.sort()].join('\n');
  });

  const print = (node: ts.Node) =>
    printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  const declarations = [...reached]
    .map((symbol) => ({ name: symbol.name, text: statementsOf(symbol).map(print).join('\n') }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en') || a.text.localeCompare(b.text, 'en'))
    .map(({ text }) => text);

  return format([...lists, ...declarations].join('\n\n'), {
    parser: 'typescript',
    printWidth: 100,
  });
}
