import { ts } from 'ts-morph';
import type { Cause } from '../model';
import type { Codebase } from './codebase';
import { entriesOf } from './expressions';
import { aliasChain, declarationOf, importOf, localSymbol, nameIn } from './names';
import { packageExport } from './names';
import { argumentsOf, calleeOf, decoratorsOf, descendants, isTypeUse, placeOf } from './syntax';
import { folderWith, manifestIn } from './workspace';

/** One place that names a class. */
export type Use = { readonly name: ts.Identifier } & (
  | { readonly kind: 'specifier' | 'type' | 'response' }
  /** The type of a whole `@Body()`, `@Query()` or `@Param()`. */
  | { readonly kind: 'request'; readonly decorator: ts.Decorator; readonly source: string }
  /** An `@ApiBody({ type })` or `@ApiQuery({ type })` that says no more than the parameter. */
  | { readonly kind: 'redundant'; readonly decorator: ts.Decorator }
  /** A base, or the class of a property, which `holder` needs at run time. */
  | { readonly kind: 'base' | 'nested'; readonly holder: ts.ClassDeclaration }
  | { readonly kind: 'blocking'; readonly cause: Cause; readonly isRequest?: boolean }
);

const ROUTE = /^(?:Get|Post|Put|Patch|Delete|All|Options|Head|Search|Sse)$/;
const OTHER_TRANSPORT = /^@nestjs\/(?:graphql|websockets|microservices)$/;

function blocking(name: ts.Identifier, cause: string, cure: string, isRequest = false): Use {
  return { name, kind: 'blocking', cause: { ...placeOf(name), cause, cure }, isRequest };
}

/** The declaration whose run-time metadata may be this class: `x: Name`, or `x: Name | null`. */
function annotatedBy(name: ts.Identifier): ts.Node | undefined {
  let node: ts.Node = ts.isQualifiedName(name.parent) ? name.parent.parent : name.parent;
  if (!ts.isTypeReferenceNode(node)) return undefined;
  while (ts.isUnionTypeNode(node.parent) || ts.isParenthesizedTypeNode(node.parent)) {
    node = node.parent;
  }
  return node.parent;
}

function parameterUse(name: ts.Identifier, node: ts.ParameterDeclaration, codebase: Codebase): Use {
  const transport = [node, node.parent]
    .flatMap(decoratorsOf)
    .map((decorator) => packageExport(calleeOf(decorator), codebase))
    .find((found) => OTHER_TRANSPORT.test(found?.from ?? ''));
  if (transport) {
    const cause = `it is an argument of @${transport.name}(), outside HTTP`;
    return blocking(name, cause, 'Write a mapper, and bind it with MapPipe.', true);
  }
  const [decorator, second] = decoratorsOf(node);
  if (!decorator) return { name, kind: 'type' };
  const source = nameIn('@nestjs/common', calleeOf(decorator), codebase) ?? '';
  if (second || !/^(?:Body|Query|Param)$/.test(source)) {
    const cause = `it is the type of a parameter with @${calleeOf(second ?? decorator).getText()}`;
    return blocking(name, cause, 'Write a mapper, and bind it with MapPipe.');
  }
  const [first] = argumentsOf(decorator);
  if (first && codebase.checker.getTypeAtLocation(first).flags & ts.TypeFlags.StringLike) {
    const cure = `Write a mapper, and use @Map${source}(key, mapper).`;
    return blocking(name, `it is read from one key, by ${decorator.getText()}`, cure, true);
  }
  const isErased = aliasChain(localSymbol(name, codebase), codebase).some((symbol) =>
    symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration),
  );
  if (isErased || !ts.isTypeReferenceNode(node.type!)) {
    const cause = `${isErased ? 'a type-only import' : 'a union'} may hide it from the pipe`;
    return blocking(name, cause, 'Give the parameter the class alone, imported as a value.', true);
  }
  return { name, kind: 'request', decorator, source };
}

function typeUse(name: ts.Identifier, codebase: Codebase): Use {
  const annotated = annotatedBy(name);
  if (annotated && ts.isParameter(annotated)) return parameterUse(name, annotated, codebase);
  if (annotated && ts.isPropertyDeclaration(annotated) && decoratorsOf(annotated).length) {
    const holder = annotated.parent;
    const isReflected = decoratorsOf(annotated).some(
      (one) => !packageExport(calleeOf(one), codebase)?.from.startsWith('@angular/'),
    );
    if (isReflected && ts.isClassDeclaration(holder)) return { name, kind: 'nested', holder };
  }
  const method = ts.findAncestor(name, ts.isMethodDeclaration);
  const isReturned =
    method?.type &&
    ts.findAncestor(name, (node) => node === method.type) &&
    decoratorsOf(method).some((one) =>
      ROUTE.test(nameIn('@nestjs/common', calleeOf(one), codebase) ?? ''),
    );
  return { name, kind: isReturned ? 'response' : 'type' };
}

function repeatsParameter(decorator: ts.Decorator, name: ts.Node, codebase: Codebase): boolean {
  const kind = nameIn('@nestjs/swagger', calleeOf(decorator), codebase);
  const [options] = argumentsOf(decorator);
  const entries = options && ts.isObjectLiteralExpression(options) && entriesOf(options);
  const isBare =
    entries &&
    entries.every(([key, value]) =>
      key === 'type' ? value === name : key === 'required' && value.getText() === 'true',
    );
  if (!isBare || !ts.isMethodDeclaration(decorator.parent)) return false;
  return decorator.parent.parameters.some(
    (parameter) =>
      parameter.type?.getText() === name.getText() &&
      decoratorsOf(parameter).some(
        (one) => `Api${nameIn('@nestjs/common', calleeOf(one), codebase)}` === kind,
      ),
  );
}

function valueUse(name: ts.Identifier, codebase: Codebase): Use {
  const decorator = ts.findAncestor(name, ts.isDecorator);
  const holder = ts.findAncestor(name, ts.isClassDeclaration);
  if (holder && ts.findAncestor(name, ts.isHeritageClause)) return { name, kind: 'base', holder };
  if (decorator && holder && ts.isPropertyDeclaration(decorator.parent)) {
    return { name, kind: 'nested', holder };
  }
  if (decorator && repeatsParameter(decorator, name, codebase)) {
    return { name, kind: 'redundant', decorator };
  }
  const callee = decorator && packageExport(calleeOf(decorator), codebase)?.name;
  if (/^(?:Api\w*Response|SerializeOptions)$/.test(callee ?? '')) return { name, kind: 'response' };
  const { parent } = name;
  if (
    ts.isCallExpression(parent) &&
    nameIn('@remold/nest/class-validator', parent.expression, codebase) === 'fromClass'
  ) {
    const cure = 'Replace fromClass with a mapper.';
    return blocking(name, 'a mapper runs it through fromClass', cure, true);
  }
  return blocking(
    name,
    `it is used as a value${callee ? ` in @${callee}` : ''}`,
    'Use an object literal in place of `new`, and the mapper in place of the class.',
  );
}

function classify(name: ts.Identifier, codebase: Codebase): Use {
  if (ts.isImportOrExportSpecifier(name.parent)) return { name, kind: 'specifier' };
  return isTypeUse(name) ? typeUse(name, codebase) : valueUse(name, codebase);
}

/** A workspace package that resolves to its build, or to nothing, hides how a class is used. */
function hiddenUse(name: ts.Identifier, node: ts.Node, codebase: Codebase): Use | undefined {
  if (!ts.isImportOrExportSpecifier(name.parent)) return undefined;
  const from = importOf(localSymbol(name.parent.name, codebase))?.from;
  const home = folderWith('package.json', node.getSourceFile().fileName);
  const owner = home && manifestIn(home).name;
  if (!from || !owner || !`${from}/`.startsWith(`${owner}/`)) return undefined;
  if (codebase.resolve(from, name.getSourceFile().fileName)) return undefined;
  const cure = 'Point `paths` in tsconfig.json at the source of that package.';
  return blocking(name, `it is imported through ${from}, which has no source here`, cure, true);
}

/** Finds every use of each class in the workspace, under any name. */
export function findUses(
  classes: readonly ts.ClassDeclaration[],
  codebase: Codebase,
): Map<ts.ClassDeclaration, Use[]> {
  const identifiers = codebase.files.flatMap((file) => descendants(file, ts.isIdentifier));
  const names = new Set(classes.map((node) => node.name?.text));
  for (const { parent, text } of identifiers) {
    const isAlias = ts.isImportOrExportSpecifier(parent) && parent.propertyName;
    if (isAlias || ts.isImportClause(parent)) names.add(text);
  }

  const uses = new Map<ts.Node | undefined, Use[]>(classes.map((node) => [node, []]));
  for (const name of identifiers) {
    const { parent, text } = name;
    if (!names.has(text) || ts.isClassDeclaration(parent)) continue;
    // `const { X } = await import(...)` declares a new variable, whose type is the class's.
    const declaration = ts.isBindingElement(parent)
      ? codebase.checker.getTypeAtLocation(name).getConstructSignatures()[0]?.getReturnType().symbol
          ?.valueDeclaration
      : declarationOf(name, codebase);
    const found = uses.get(declaration);
    found?.push(classify(name, codebase));
    if (found || !ts.isImportOrExportSpecifier(parent)) continue;
    for (const node of classes.filter((other) => other.name?.text === text)) {
      const hidden = hiddenUse(name, node, codebase);
      if (hidden) uses.get(node)!.push(hidden);
    }
  }
  return uses as Map<ts.ClassDeclaration, Use[]>;
}
