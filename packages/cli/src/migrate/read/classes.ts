import { ts } from 'ts-morph';
import type { Base, Cause, ClassModel, Decorator, Property, Source } from '../model';
import type { Codebase } from './codebase';
import { designTypeOf } from './design-type';
import { readExpression, readSource, type Reader } from './expressions';
import { packageExport, valueOf } from './names';
import { argumentsOf, calleeOf, commentsIn, decoratorsOf, hasModifier } from './syntax';
import { keyOf, placeOf } from './syntax';

/** A class, as data for the translation and as syntax for the edit. */
export interface ReadClass {
  readonly node: ts.ClassDeclaration;
  readonly model: ClassModel;
  /** What its declaration has that a mapper cannot have. */
  readonly causes: Cause[];
  /** Properties whose type comes from a package that is not installed. */
  readonly unresolved: ts.PropertyDeclaration[];
}

function readDecorators(node: ts.Node, reader: Reader): Decorator[] {
  return decoratorsOf(node).map((decorator) => ({
    ...(packageExport(calleeOf(decorator), reader.codebase) ?? {
      name: calleeOf(decorator).getText(),
    }),
    args: argumentsOf(decorator).map((argument) => readExpression(argument, reader)),
    line: placeOf(decorator).line,
  }));
}

function readBase(written: ts.Expression, reader: Reader): Base | undefined {
  const node = valueOf(written, reader.codebase);
  if (ts.isClassDeclaration(node)) return { kind: 'class', target: reader.modelOf(node) };
  if (!ts.isCallExpression(node)) return undefined;
  const { name, from = '' } = packageExport(node.expression, reader.codebase) ?? {};
  const [first, second] = node.arguments;
  if (!first || !/^@nestjs\/(?:swagger|mapped-types)$/.test(from)) return undefined;
  if (name === 'IntersectionType') {
    const parts = node.arguments.map((argument) => readBase(argument, reader));
    return parts.every((part) => !!part) ? { kind: 'intersection', from, of: parts } : undefined;
  }
  const of = readBase(first, reader);
  const extra = second && readExpression(second, reader);
  if (of && name === 'PartialType') {
    if (!extra) return { kind: 'partial', from, of };
    const skips = extra.kind === 'object' ? extra.entries.skipNullProperties : undefined;
    if (skips?.kind !== 'literal') return undefined;
    return { kind: 'partial', from, of, skipNullProperties: skips.value !== false };
  }
  if (!of || extra?.kind !== 'array' || !/^(?:Pick|Omit)Type$/.test(name ?? '')) return undefined;
  const keys = extra.items.flatMap((key) => (key.kind === 'literal' ? String(key.value) : []));
  if (keys.length < extra.items.length) return undefined;
  return { kind: name === 'PickType' ? 'pick' : 'omit', from, of, keys };
}

function readType(node: ts.PropertyDeclaration, codebase: Codebase): Source {
  if (node.type) return readSource(node.type, codebase);
  const { checker } = codebase;
  const type = checker.getTypeAtLocation(node);
  const text = checker.typeToString(type, node, ts.TypeFormatFlags.NoTruncation);
  // An inferred enum is in scope through the initial value.
  const { imports } = node.initializer ? readSource(node.initializer, codebase) : { imports: [] };
  return { text, imports: imports?.filter(({ name }) => text.split(/\W/).includes(name)) };
}

function readProperty(node: ts.PropertyDeclaration, into: ReadClass, reader: Reader): Property {
  const designType = node.type ? designTypeOf(node.type, reader) : 'Object';
  if (!designType) into.unresolved.push(node);
  const { text } = node.getSourceFile();
  return {
    name: keyOf(node.name)!,
    line: placeOf(node.name).line,
    type: readType(node, reader.codebase),
    designType: designType ?? 'Object',
    optional: !!node.questionToken,
    readonly: hasModifier(node, ts.ModifierFlags.Readonly),
    initial: node.initializer && readExpression(node.initializer, reader),
    decorators: readDecorators(node, reader),
    comments: commentsIn(node, node.type && [node.type]).map((at) => text.slice(at.pos, at.end)),
  };
}

/** The cause and the cure, for a member that is not a plain field. */
function memberFault(member: ts.ClassElement): [string, string] | undefined {
  const name = member.name?.getText() ?? '';
  if (ts.isAccessor(member)) {
    const kind = ts.isGetAccessor(member) ? 'getter' : 'setter';
    return [`it has the ${kind} ${name}`, 'Make it a computed field of the mapper, or a function.'];
  }
  if (ts.isMethodDeclaration(member)) {
    return [`it has the method ${name}`, 'Make it a function that accepts the value.'];
  }
  if (ts.isConstructorDeclaration(member)) {
    return ['it has a constructor', 'Use initial values, and object literals in place of `new`.'];
  }
  const { Static, NonPublicAccessibilityModifier, Accessor } = ts.ModifierFlags;
  const isField =
    ts.isPropertyDeclaration(member) &&
    keyOf(member.name) !== undefined &&
    !hasModifier(member, Static | NonPublicAccessibilityModifier | Accessor);
  if (isField || ts.isSemicolonClassElement(member)) return undefined;
  return [`${name || 'a member'} is not a plain public field`, 'Move it out of the class.'];
}

function declarationFault(
  node: ts.ClassDeclaration,
  { checker }: Codebase,
): [string, string] | undefined {
  if (node.typeParameters) return ['it is generic', 'Write a function that returns a mapper.'];
  if (hasModifier(node, ts.ModifierFlags.Default)) {
    return ['it is a default export', 'Export it by name.'];
  }
  if (!ts.isSourceFile(node.parent)) {
    return ['it is not at the top level of its file', 'Move it there.'];
  }
  const isMerged = checker.getTypeAtLocation(node).symbol.declarations?.length !== 1;
  return isMerged ? ['another declaration merges with it', 'Rename one of them.'] : undefined;
}

function fill(read: ReadClass, reader: Reader): void {
  const { node, model, causes } = read;
  const add = (at: ts.Node, [cause, cure]: [string, string]): void =>
    void causes.push({ ...placeOf(at), cause, cure });

  const own = declarationFault(node, reader.codebase);
  if (own) add(node.name ?? node, own);
  const properties: Property[] = [];
  for (const member of node.members) {
    const fault = memberFault(member);
    if (fault) add(member.name ?? member, fault);
    else if (ts.isPropertyDeclaration(member)) properties.push(readProperty(member, read, reader));
  }
  const parent = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const base = parent?.types[0] && readBase(parent.types[0].expression, reader);
  if (parent && !base) {
    add(parent, ['its base class cannot be read', 'Declare the inherited properties in it.']);
  }
  Object.assign(model, { properties, base, decorators: readDecorators(node, reader) });
}

export type ClassReader = (node: ts.ClassDeclaration) => ReadClass;

/** Reads each class once, so that models can be compared by identity and refer to each other. */
export function classReader(codebase: Codebase): ClassReader {
  const known = new Map<ts.ClassDeclaration, ReadClass>();
  const read: ClassReader = (node) => {
    if (!known.has(node)) {
      const model: ClassModel = {
        name: node.name?.text ?? 'default',
        ...placeOf(node.name ?? node),
        exported: hasModifier(node, ts.ModifierFlags.Export),
        decorators: [],
        properties: [],
      };
      const empty = { node, model, causes: [], unresolved: [] };
      known.set(node, empty);
      fill(empty, { codebase, modelOf: (other) => read(other).model });
    }
    return known.get(node)!;
  };
  return read;
}
