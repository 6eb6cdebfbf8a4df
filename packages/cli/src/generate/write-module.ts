import { childrenOf, type Schema, type Spec, type Warning } from '../spec/model';
import { HELPERS, type Helper } from './helpers';
import { Scope } from './scope';
import { chooseSourceCase } from './source-case';
import { docComment, literal, oneLine } from './text';
import { StepWriter } from './write-step';
import { addsNull, isInterface, writeBareType } from './write-type';

const referencesIn = (schema: Schema): string[] =>
  schema.kind === 'ref' ? [schema.name] : childrenOf(schema).flatMap(referencesIn);

/** The spec's order, except that a schema comes after those it refers to, cycles aside. */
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

function writeDeclarations(scope: Scope, name: string): string {
  const schema = scope.spec.schemas.get(name) as Schema;
  const { type, mapper } = scope.namesOf(name);
  const body = writeBareType(scope, schema);
  const declaration = isInterface(scope, name)
    ? `export interface ${type} ${body}`
    : `export type ${type} = ${body};`;

  const writer = new StepWriter(scope, chooseSourceCase(schema));
  const step = writer.step(schema);
  const options = [`name: ${literal(type)}`, ...writer.options()].join(', ');
  const model = addsNull(scope, schema) ? `${type} | null` : type;
  const call = scope.call('mapper', step, `{ ${options} }`);
  scope.declared.add(name);
  return `${docComment(schema)}${declaration}

export const ${mapper}: ${scope.coreType('Mapper')}<${model}> = ${call};`;
}

/** The whole file, not yet formatted. */
export function writeModule(spec: Spec, fileName: string): { code: string; warnings: Warning[] } {
  const scope = new Scope(spec);
  const declarations = dependenciesFirst(spec).map((name) => writeDeclarations(scope, name));
  const helpers = (Object.keys(HELPERS) as Helper[])
    .filter((name) => scope.helpers.has(name))
    .map((name) => HELPERS[name](scope));
  const header = `// Written by \`remold generate\` from ${oneLine(fileName)}. Running it again replaces this file.`;
  const code = [header, scope.imports(), ...declarations, ...helpers].join('\n\n');
  return { code, warnings: scope.warnings };
}
