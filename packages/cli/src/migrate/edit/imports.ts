import { dirname, isAbsolute, relative } from 'node:path';
import { ts } from 'ts-morph';
import type { Import } from '../model';
import { parseSource, referencesIn } from '../read/syntax';
import { slashed } from '../read/workspace';
import type { Style } from './style';
import { applyEdits, inserting, removing, replacing, type TextEdit } from './text-edits';

const specifierOf = (node: ts.ImportDeclaration): string =>
  (node.moduleSpecifier as ts.StringLiteral).text;

function namesOf(node: ts.ImportDeclaration): ts.NamedImports | undefined {
  const bindings = node.importClause?.namedBindings;
  return bindings && ts.isNamedImports(bindings) ? bindings : undefined;
}

/** A relative specifier, with the extension that the file's other imports or its options call for. */
function relativeSpecifier(to: string, file: ts.SourceFile, options: ts.CompilerOptions): string {
  const path = slashed(relative(dirname(file.fileName), to)).replace(/^(?!\.\.\/)/, './');
  const others = file.statements.filter(ts.isImportDeclaration).map(specifierOf);
  const sample = others.find((other) => other.startsWith('.'));
  const { Node16, NodeNext } = ts.ModuleKind;
  const isNode = !!options.module && options.module >= Node16 && options.module <= NodeNext;
  if (sample && /\.[cm]?ts$/.test(sample)) return path;
  const hasExtension = /\.[cm]ts$/.test(to) || (sample ? /\.[cm]?js$/.test(sample) : isNode);
  return path.replace(/\.([cm]?)tsx?$/, hasExtension ? '.$1js' : '');
}

function element({ name, exported = name, typeOnly }: Import): string {
  return `${typeOnly ? 'type ' : ''}${exported === name ? '' : `${exported} as `}${name}`;
}

/** Keeps the layout and the comments of the names that remain. */
function rewriteList(list: ts.NamedImports, kept: readonly ts.Node[], added: string[]): TextEdit {
  const gap = /\r?\n[ \t]*/.exec(list.elements[0]?.getFullText() ?? '')?.[0] ?? ' ';
  const parts = [...kept.map((node) => node.getFullText()), ...added.map((name) => gap + name)];
  const tail = list
    .getSourceFile()
    .text.slice(list.elements.at(-1)?.end ?? list.elements.end, list.end);
  return replacing(list, `{${parts.join(',')}${tail}`);
}

function clausesFor(imports: readonly Import[], options: ts.CompilerOptions): string[] {
  const { esModuleInterop, module = ts.ModuleKind.CommonJS } = options;
  const hasDefaults = esModuleInterop ?? module !== ts.ModuleKind.CommonJS;
  const whole = imports.filter(({ exported }) => exported === 'default' || exported === '*');
  const named = imports
    .filter((one) => !whole.includes(one))
    .sort((one, other) => one.name.localeCompare(other.name, 'en'));
  return [
    ...whole.map(({ name, exported, from }) =>
      exported === '*' || (from === 'validator' && !hasDefaults) ? `* as ${name}` : name,
    ),
    ...(named.length ? [`{ ${named.map(element).join(', ')} }`] : []),
  ];
}

/** Adds `wanted` to the edited text of a file, and removes the imports that the edit left unused. */
export function updateImports(
  before: ts.SourceFile,
  text: string,
  wanted: readonly Import[],
  { style, options }: { style: Style; options: ts.CompilerOptions },
): string {
  const file = parseSource(before.fileName, text);
  const [wasUsed, isUsed] = [before, file].map(
    (source) => new Set(referencesIn(source).map((name) => name.text)),
  );
  const isLeftOver = (name: ts.Identifier): boolean =>
    wasUsed!.has(name.text) && !isUsed!.has(name.text);

  const pending = new Map<string, Import[]>();
  const seen = new Set<string>();
  // A name that is needed both as a value and as a type is imported as a value.
  for (const one of wanted.toSorted((a, b) => Number(!!a.typeOnly) - Number(!!b.typeOnly))) {
    if (seen.has(one.name) || !isUsed!.has(one.name)) continue;
    seen.add(one.name);
    const from = isAbsolute(one.from) ? relativeSpecifier(one.from, before, options) : one.from;
    pending.set(from, [...(pending.get(from) ?? []), one]);
  }

  const edits: TextEdit[] = [];
  const statements = file.statements.filter(ts.isImportDeclaration);
  for (const node of statements) {
    const clause = node.importClause;
    if (!clause) continue;
    const list = namesOf(node);
    if (!list) {
      const names = [clause.name, (clause.namedBindings as ts.NamespaceImport | undefined)?.name];
      if (names.every((name) => !name || isLeftOver(name))) edits.push(removing(node));
      continue;
    }
    const kept = list.elements.filter(({ name }) => !isLeftOver(name));
    const isOpen = !ts.isTypeOnlyImportDeclaration(clause);
    const added = (isOpen && pending.get(specifierOf(node))) || [];
    const present = new Set(kept.map(({ name }) => name.text));
    const missing = added.filter(({ name }) => !present.has(name)).map(element);
    if (isOpen) pending.delete(specifierOf(node));
    if (kept.length === list.elements.length && !missing.length) continue;
    const isEmpty = !kept.length && !missing.length && !clause.name;
    edits.push(isEmpty ? removing(node) : rewriteList(list, kept, missing));
  }

  const { quote, semicolon, newline } = style;
  const lastOf = (pattern: RegExp): ts.Node | undefined =>
    statements.findLast((node) => pattern.test(specifierOf(node)));
  const lastPackage = lastOf(/^(?:@nestjs\/|@remold\/|class-)/) ?? lastOf(/^[^.]/);
  const rank = (from: string): string => `${from.startsWith('.') ? 2 : 1}${from}`;
  for (const [from, imports] of [...pending].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1))) {
    const after = (from.startsWith('.') ? undefined : lastPackage) ?? statements.at(-1);
    const position = after ? text.indexOf('\n', after.end) + 1 : 0;
    for (const clause of clausesFor(imports, options)) {
      const line = `import ${clause} from ${quote}${from}${quote}${semicolon}${newline}`;
      edits.push(inserting(position, line));
    }
  }
  return applyEdits(text, edits);
}
