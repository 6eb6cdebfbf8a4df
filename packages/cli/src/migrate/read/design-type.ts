import { ts } from 'ts-morph';
import type { DesignType } from '../model';
import type { Reader } from './expressions';
import { declarationOf } from './names';

const BUILT_IN: Record<string, DesignType | undefined> = {
  String: 'String',
  Number: 'Number',
  Boolean: 'Boolean',
  Date: 'Date',
  Array: 'Array',
  ReadonlyArray: 'Array',
};

const PRIMITIVES = [
  [ts.TypeFlags.StringLike, 'String'],
  [ts.TypeFlags.NumberLike, 'Number'],
  [ts.TypeFlags.BooleanLike, 'Boolean'],
] as const;

/** What `emitDecoratorMetadata` records for an annotation. `undefined` if it does not resolve. */
export function designTypeOf(node: ts.TypeNode, reader: Reader): DesignType | undefined {
  const { checker, optionsOf } = reader.codebase;
  if (ts.isParenthesizedTypeNode(node)) return designTypeOf(node.type, reader);
  if (ts.isArrayTypeNode(node) || ts.isTupleTypeNode(node)) return 'Array';
  if (ts.isTypeOperatorNode(node)) {
    return node.operator === ts.SyntaxKind.ReadonlyKeyword ? 'Array' : 'Object';
  }
  const { strict, strictNullChecks = strict } = optionsOf(node.getSourceFile().fileName);
  if (ts.isUnionTypeNode(node)) {
    const members = node.types
      .filter((member) => strictNullChecks || !/^(?:null|undefined)$/.test(member.getText()))
      .map((member) => designTypeOf(member, reader));
    if (members.includes(undefined)) return undefined;
    return new Set(members).size === 1 ? members[0] : 'Object';
  }
  if (ts.isIndexedAccessTypeNode(node) || ts.isTypeQueryNode(node)) return 'Object';
  if (ts.isTypeReferenceNode(node)) {
    const found = declarationOf(node.typeName, reader.codebase);
    if (!found) return undefined;
    if (ts.isClassDeclaration(found)) return reader.modelOf(found);
    const builtIn = found.getSourceFile().isDeclarationFile && BUILT_IN[node.typeName.getText()];
    if (builtIn) return builtIn;
  }
  const declared = checker.getTypeFromTypeNode(node);
  const type = strictNullChecks ? declared : checker.getNonNullableType(declared);
  if (checker.isArrayType(type) || checker.isTupleType(type)) return 'Array';
  const members = type.isUnion() ? type.types : [type];
  const primitive = PRIMITIVES.find(([flag]) => members.every(({ flags }) => flags & flag));
  return primitive?.[1] ?? 'Object';
}
