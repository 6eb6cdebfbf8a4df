import { ts } from 'ts-morph';
import type { Conversion } from '../decide/decide';
import { mayBeEmpty } from '../decide/empty-body';
import type { ClassModel, Import } from '../model';
import type { Codebase } from '../read/codebase';
import { aliasChain, importOf, localSymbol } from '../read/names';
import { commentsIn, decoratorsOf } from '../read/syntax';
import { folderWith } from '../read/workspace';
import { removing, replacing, type TextEdit } from './text-edits';

type Specifier = ts.ImportSpecifier | ts.ExportSpecifier;

/** What changes in one file. */
export interface FilePlan {
  /** Classes, with their unformatted replacements. */
  readonly classes: { readonly node: ts.Node; readonly code: string }[];
  readonly edits: TextEdit[];
  readonly imports: Import[];
}

/** The comments in a class that belong to no property. */
function looseComments(node: ts.ClassDeclaration): string[] {
  const { text } = node.getSourceFile();
  const owned = new Set(node.members.flatMap((member) => commentsIn(member)).map(({ pos }) => pos));
  return commentsIn(node)
    .filter(({ pos }) => pos > node.getStart() && pos < node.end && !owned.has(pos))
    .map(({ pos, end }) => text.slice(pos, end));
}

/** `emitDecoratorMetadata` refers to the types in a decorated signature, unless they are marked. */
function isInDecoratedSignature(name: ts.Node): boolean {
  const member = ts.findAncestor(name, (node) => ts.isClassElement(node) || ts.isBlock(node));
  if (!member || ts.isBlock(member)) return false;
  const parameters = ts.isFunctionLike(member) ? member.parameters : [];
  const owner = ts.isConstructorDeclaration(member) ? member.parent : member;
  return [owner, ...parameters].some((node) => decoratorsOf(node).length);
}

/** The imports and re-exports that lead from `name` to its class. */
function routeOf(name: ts.Identifier, codebase: Codebase): Specifier[] | undefined {
  const links = aliasChain(localSymbol(name, codebase), codebase)
    .slice(0, -1)
    .map((symbol) => symbol.declarations![0]!);
  const isNamed = links.length > 0 && !ts.isQualifiedName(name.parent);
  const isOpen = (link: ts.Node): link is Specifier =>
    ts.isImportOrExportSpecifier(link) && !ts.isTypeOnlyImportOrExportDeclaration(link);
  return isNamed && links.every(isOpen) ? links : undefined;
}

/**
 * Whether one mapper imports another along with its type. Within a project it avoids a barrel,
 * which may still be loading.
 */
function sharesImport(name: ts.Identifier, model: ClassModel, codebase: Codebase): boolean {
  const { fileName } = name.getSourceFile();
  const from = importOf(localSymbol(name, codebase))?.from;
  const isDirect = !!from && codebase.resolve(from, fileName)?.fileName === model.file;
  const [here, there] = [fileName, model.file].map((path) => folderWith('tsconfig.json', path));
  return isDirect || here !== there || !model.exported;
}

/** `A as B` becomes `toA as toB`. */
function mapperSpecifier({ propertyName, name }: Specifier): string {
  return `${propertyName ? `to${propertyName.text} as ` : ''}to${name.text}`;
}

export function planEdits(
  conversions: readonly Conversion[],
  codebase: Codebase,
): Map<ts.SourceFile, FilePlan> {
  const plans = new Map<ts.SourceFile, FilePlan>();
  const planFor = (node: ts.Node): FilePlan => {
    const file = node.getSourceFile();
    if (!plans.has(file)) plans.set(file, { classes: [], edits: [], imports: [] });
    return plans.get(file)!;
  };
  const withMapper = new Set<Specifier>();

  /** Imports a mapper the way the file imports its class, and returns its local name. */
  const importMapper = ({ mapper, model }: Conversion, name: ts.Identifier): string => {
    if (name.getSourceFile().fileName === model.file) return mapper;
    const route = routeOf(name, codebase);
    for (const link of route ?? []) withMapper.add(link);
    if (!route) planFor(name).imports.push({ name: mapper, from: model.file });
    return route ? `to${name.text}` : mapper;
  };

  const addImport = (wanted: Import, holder: ts.ClassDeclaration): void => {
    const other = conversions.find(
      ({ mapper, model }) => mapper === wanted.name && model.file === wanted.from,
    );
    const use = other?.uses.find(
      (one) => 'holder' in one && one.holder === holder && one.name.text === other.model.name,
    );
    if (other && use && sharesImport(use.name, other.model, codebase))
      importMapper(other, use.name);
    else planFor(holder).imports.push(wanted);
  };

  for (const conversion of conversions) {
    const { node, code, imports, uses } = conversion;
    planFor(node).classes.push({ node, code: [...looseComments(node), code].join('\n') });
    for (const wanted of imports) addImport(wanted, node);
    for (const use of uses) {
      if (use.kind === 'redundant') planFor(use.name).edits.push(removing(use.decorator));
      if (use.kind !== 'request') continue;
      const { edits, imports: needed } = planFor(use.name);
      const name = `Map${use.source}`;
      const mapper = importMapper(conversion, use.name);
      const isLenient = use.source === 'Body' && mayBeEmpty(conversion.model);
      edits.push(
        replacing(use.decorator, `@${name}(${isLenient ? `orEmpty(${mapper})` : mapper})`),
      );
      if (isLenient) needed.push({ name: 'orEmpty', from: '@remold/core/compat' });
      needed.push({ name, from: '@remold/nest' });
    }
  }

  for (const { uses } of conversions) {
    const specifiers = uses.map(({ name }) => name.parent).filter(ts.isImportOrExportSpecifier);
    for (const specifier of new Set(specifiers)) {
      if (ts.isTypeOnlyImportOrExportDeclaration(specifier)) continue;
      const file = specifier.getSourceFile();
      const { verbatimModuleSyntax } = codebase.optionsOf(file.fileName);
      const here = uses.map(({ name }) => name).filter((name) => name.getSourceFile() === file);
      const isMarked =
        verbatimModuleSyntax ||
        withMapper.has(specifier) ||
        here.some((name) => ts.isExportSpecifier(name.parent) || isInDecoratedSignature(name));
      if (!isMarked) continue;
      const gap = /\r?\n[ \t]*$/.exec(file.text.slice(specifier.pos, specifier.getStart()))?.[0];
      const mapper = withMapper.has(specifier) ? `${mapperSpecifier(specifier)},${gap ?? ' '}` : '';
      planFor(specifier).edits.push(replacing(specifier, `${mapper}type ${specifier.getText()}`));
    }
  }
  return plans;
}
