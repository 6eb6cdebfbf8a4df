// The type keeps the declared types of the class, so that all code that used it still compiles.
import type { Base } from '../model';
import { membersOfBase } from './members';
import { keyCode, type Writer } from './writer';

function baseType(base: Base, writer: Writer): string {
  switch (base.kind) {
    case 'class':
      return writer.beside(base.target, base.target.name, true);
    case 'partial':
      return `Partial<${baseType(base.of, writer)}>`;
    case 'intersection':
      return base.of.map((part) => baseType(part, writer)).join(' & ');
    default: {
      const keys = base.keys.map((key) => JSON.stringify(key)).join(' | ') || 'never';
      return `${base.kind === 'pick' ? 'Pick' : 'Omit'}<${baseType(base.of, writer)}, ${keys}>`;
    }
  }
}

function heritage(base: Base, writer: Writer): string {
  if (base.kind !== 'intersection') return baseType(base, writer);
  const names = base.of.flatMap(membersOfBase).map(({ name }) => name);
  // An interface extends several types only if they agree on every property that they share.
  return new Set(names).size === names.length
    ? base.of.map((part) => heritage(part, writer)).join(', ')
    : `Omit<${baseType(base, writer)}, never>`;
}

export function declaredType(writer: Writer): string {
  const { name, base, properties } = writer.model;
  if (base && !properties.length) return `type ${name} = ${baseType(base, writer)};`;
  const lines = properties.flatMap((property) => [
    // Editors show a doc comment from the type. Other comments stay with the rules.
    ...property.comments.filter(isDocComment),
    `${property.readonly ? 'readonly ' : ''}${keyCode(property.name)}${property.optional ? '?' : ''}: ${property.type.text};`,
  ]);
  const clause = base ? ` extends ${heritage(base, writer)}` : '';
  return `interface ${name}${clause} {\n${lines.join('\n')}\n}`;
}

export function isDocComment(comment: string): boolean {
  return comment.startsWith('/**');
}
