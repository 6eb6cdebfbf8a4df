import { ts } from 'ts-morph';
import type { ClassModel, Expression, Import, Primitive, Source } from '../model';
import type { Codebase } from './codebase';
import { localSymbol, originOf, topLevel, valueOf } from './names';
import { isTypeUse, keyOf, referencesIn, returnedBy, unwrap } from './syntax';

export interface Reader {
  readonly codebase: Codebase;
  readonly modelOf: (node: ts.ClassDeclaration) => ClassModel;
}

export function readSource(node: ts.Node, codebase: Codebase): Source {
  const text = node.getText();
  const imports: Import[] = [];
  for (const name of referencesIn(node)) {
    const symbol = topLevel(name.text, node.getSourceFile(), codebase);
    const used = localSymbol(name, codebase);
    const isShadowed = used?.declarations?.some((at) => ts.findAncestor(at, (up) => up === node));
    if (!symbol || isShadowed) continue;
    const origin = originOf(symbol, codebase);
    if (!origin) return { text };
    imports.push({ ...origin, typeOnly: origin.typeOnly || isTypeUse(name) });
  }
  return { text, imports };
}

const KEYWORDS = new Map<string, Primitive>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
]);

function readLiteral(node: ts.Node, { checker }: Codebase): { value: Primitive } | undefined {
  if (ts.isStringLiteralLike(node)) return { value: node.text };
  if (ts.isNumericLiteral(node)) return { value: Number(node.text) };
  if (ts.isEnumMember(node)) {
    const value = checker.getConstantValue(node);
    return value === undefined ? undefined : { value };
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    return ts.isNumericLiteral(node.operand) ? { value: -Number(node.operand.text) } : undefined;
  }
  const text = node.getText();
  return KEYWORDS.has(text) ? { value: KEYWORDS.get(text) } : undefined;
}

function readEnum(
  node: ts.EnumDeclaration,
  { checker }: Codebase,
): Record<string, string | number> | undefined {
  const members = node.members.map((one) => [keyOf(one.name), checker.getConstantValue(one)]);
  const isKnown = !members.flat().includes(undefined);
  return isKnown ? Object.fromEntries(members as [string, string | number][]) : undefined;
}

/** The keys and values of an object literal, if it has no spread, method or computed key. */
export function entriesOf(node: ts.ObjectLiteralExpression): [string, ts.Expression][] | undefined {
  const entries = node.properties.map((property) => {
    if (ts.isShorthandPropertyAssignment(property)) return [property.name.text, property.name];
    return [keyOf(property.name), ts.isPropertyAssignment(property) && property.initializer];
  });
  const isPlain = entries.every(([key, value]) => key !== undefined && value);
  return isPlain ? (entries as [string, ts.Expression][]) : undefined;
}

/** `within` holds the enclosing values, since a function may return itself. */
export function readExpression(
  written: ts.Expression,
  reader: Reader,
  within: readonly ts.Node[] = [],
): Expression {
  const { codebase } = reader;
  const source = readSource(unwrap(written), codebase);
  const node = valueOf(written, codebase);
  const other = { ...source, kind: 'other' } as const;
  if (within.includes(node)) return other;
  const read = (part: ts.Expression): Expression => readExpression(part, reader, [...within, node]);

  const literal = readLiteral(node, codebase);
  if (literal) return { ...source, kind: 'literal', ...literal };
  if (ts.isRegularExpressionLiteral(node)) return { ...source, kind: 'regexp' };
  if (ts.isClassDeclaration(node)) {
    return { ...source, kind: 'class', target: reader.modelOf(node) };
  }
  if (ts.isArrayLiteralExpression(node) && !node.elements.some(ts.isSpreadElement)) {
    return { ...source, kind: 'array', items: node.elements.map(read) };
  }
  if (ts.isEnumDeclaration(node)) {
    const members = readEnum(node, codebase);
    return members ? { ...source, kind: 'enum', members } : other;
  }
  if (ts.isObjectLiteralExpression(node)) {
    const entries = entriesOf(node)?.map(([key, value]) => [key, read(value)] as const);
    return entries ? { ...source, kind: 'object', entries: Object.fromEntries(entries) } : other;
  }
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node)) {
    const returned = returnedBy(node);
    const isPlain = !node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
    const parameters = node.parameters.map(({ name }) => name.getText());
    const returns = returned && isPlain ? read(returned) : undefined;
    return { ...source, kind: 'function', parameters, returns };
  }
  return other;
}
