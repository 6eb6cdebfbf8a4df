import type { Expression } from '../model';
import { Stays, type Place } from './writer';

export const isGiven = (argument: Expression | undefined): argument is Expression =>
  !!argument && !(argument.kind === 'literal' && argument.value === undefined);

/** The value of an expression that holds only literals. */
export function constantOf(expression: Expression | undefined): { value: unknown } | undefined {
  if (expression?.kind === 'literal') return { value: expression.value };
  if (expression?.kind === 'enum') return { value: expression.members };
  if (expression?.kind !== 'array' && expression?.kind !== 'object') return undefined;
  const parts = Object.entries(expression.kind === 'array' ? expression.items : expression.entries);
  const entries = parts.map(([key, part]) => [key, constantOf(part)] as const);
  if (entries.some(([, constant]) => !constant)) return undefined;
  const object = Object.fromEntries(entries.map(([key, constant]) => [key, constant!.value]));
  return { value: expression.kind === 'array' ? Object.values(object) : object };
}

/** The members of an enum, an object or a list, if all are known. */
export function membersOf(expression: Expression): unknown[] | undefined {
  const constant = constantOf(expression);
  return constant && Object.values(Object(constant.value));
}

/** The entries of a decorator's options. */
export function optionsOf(
  argument: Expression | undefined,
  decorator: Place & { readonly name: string },
): Readonly<Record<string, Expression>> {
  if (!isGiven(argument)) return {};
  if (argument.kind === 'object') return argument.entries;
  const cause = `The options of @${decorator.name} cannot be read`;
  throw new Stays(decorator, cause, 'Write them as an object literal, without a spread.');
}

/** The `X` of `() => X`, or else the expression itself. */
export const returnedBy = (expression: Expression | undefined): Expression | undefined =>
  expression?.kind === 'function' && !expression.parameters.length
    ? expression.returns
    : expression;
