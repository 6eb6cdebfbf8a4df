import type { Schema, Spec } from '../spec/model';
import { referencesIn } from '../spec/walk';
import { allowsNull, isUnknown } from './branches';
import { Scope } from './scope';
import type { Contents } from './sides/both-sides';
import { chooseSourceCase } from './source-case';
import { docComment, literal, oneLine } from './text';
import type { Warn } from '../spec/warnings';
import { StepWriter } from './write-step';
import { addsNull, commentOn, isInterface, writeBareType } from './write-type';

/** Sorts schemas topologically where cycles allow, and otherwise keeps the spec's order. */
function dependenciesFirst({ schemas }: Spec): string[] {
  const seen = new Set<string>();
  const ordered: string[] = [];
  const visit = (name: string): void => {
    if (seen.has(name)) return;
    seen.add(name);
    for (const reference of referencesIn(schemas.get(name) as Schema)) visit(reference);
    ordered.push(name);
  };
  for (const name of schemas.keys()) visit(name);
  return ordered;
}

/** Lets bundlers drop an unused mapper. The annotation does not cover arguments, hence the IIFE. */
function pure(call: string, step: string): string {
  return `/* @__PURE__ */ ${/[(.]/.test(step) ? `(() => ${call})()` : call}`;
}

function writeDeclarations(scope: Scope, name: string, isOptional: boolean): string {
  const schema = scope.spec.schemas.get(name) as Schema;
  const { type, mapper, remark = '' } = scope.namesOf(name);
  const body = writeBareType(scope, schema);
  const declaration = isInterface(scope, name)
    ? `export interface ${type} ${body}`
    : `export type ${type} = ${body};`;

  const writer = new StepWriter(scope, chooseSourceCase(schema));
  const acceptsNull = allowsNull(scope.spec, schema) || isUnknown(scope.spec, schema);
  const present =
    isOptional && acceptsNull
      ? scope.call('nullable', writer.bareStep(schema))
      : writer.step(schema);
  const step = isOptional ? scope.call('optional', present) : present;
  const options = [`name: ${literal(type)}`, ...writer.options()].join(', ');
  const model = [type, addsNull(scope, schema) && 'null', isOptional && 'undefined']
    .filter(Boolean)
    .join(' | ');
  const call = scope.call('mapper', step, `{ ${options} }`);
  scope.declared.add(name);
  return `${commentOn(schema, remark)}${declaration}

${docComment({ description: remark })}export const ${mapper}: ${scope.coreType('Mapper')}<${model}> = ${pure(call, step)};`;
}

/** The type and mapper of each schema. */
export const writeMappers = (scope: Scope, { spec, optional }: Contents): string[] =>
  dependenciesFirst(spec).map((name) => writeDeclarations(scope, name, optional.has(name)));

export const writeHeader = (fileName: string): string =>
  `// Written by \`remold generate\` from ${oneLine(fileName)}. Running it again replaces this file.`;

export function writeModule(contents: Contents, fileName: string, warn: Warn): string {
  const scope = new Scope(contents.spec, contents.names, warn);
  const declarations = writeMappers(scope, contents);
  return [writeHeader(fileName), scope.imports(), ...declarations].join('\n\n');
}
