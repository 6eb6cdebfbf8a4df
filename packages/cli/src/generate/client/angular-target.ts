import { claim, pascalCase } from '../names';
import { literal } from '../text';
import { RUNTIME, type ClientScope } from './client-scope';
import type { ClientOperation, Target } from './target';

const CORE = '@angular/core';
const TRANSPORT = '@remold/angular/client';

const USER_TYPES = ['ApiResponse', 'ResponseIssue'];

/** Names that mean something to a class, to Angular or to `await`. */
const SPECIAL_MEMBERS = ['constructor', 'ngOnDestroy', 'then'];

function serviceName(tag = 'Default'): string {
  const stem = pascalCase(tag).replace(/(?<=.)(Api|API)$/, '');
  return `${/^\p{Nd}/u.test(stem) ? 'Tag' : ''}${stem}Api`;
}

function groupByTag(operations: ClientOperation[]): Map<string | undefined, ClientOperation[]> {
  const groups = new Map<string | undefined, ClientOperation[]>();
  for (const operation of operations) {
    const group = groups.get(operation.tag) ?? [];
    group.push(operation);
    groups.set(operation.tag, group);
  }
  return groups;
}

function writeProvider(token: string, scope: ClientScope): string[] {
  const options = scope.importType(TRANSPORT, 'ApiOptions');
  const provider = scope.importType(CORE, 'Provider');
  return [
    `const ${token} = new ${scope.import(CORE, 'InjectionToken')}<${options}>('provideApi');`,
    `/** Configures the services of this file. Pass a function if the options need \`inject\`. */
export function provideApi(options: ${options} | (() => ${options})): ${provider} {
  return { provide: ${token}, useFactory: typeof options === 'function' ? options : () => options };
}`,
  ];
}

interface Member {
  name: string;
  /** The expression for the service's client. */
  client: string;
  /** The expression that describes the operation. */
  description: string;
}

function writeMethod(
  { comment, inputType, needsInput, bodiesType }: ClientOperation,
  { name, client, description }: Member,
  scope: ClientScope,
  mode: string,
): string {
  const options = `${scope.importType(TRANSPORT, 'RequestOptions')}<${mode}>`;
  const input = `input${needsInput ? '' : '?'}: ${inputType ? `${inputType} & ` : ''}${options}`;
  const result = `${scope.importType(RUNTIME, 'Result')}<${bodiesType}, ${mode}>`;
  return `${comment}${name}<${mode} extends ${scope.importType(RUNTIME, 'Observe')} = 'body'>(
  ${input},
): ${scope.importType('rxjs', 'Observable')}<${result}> {
  return ${client}.send(${description}, input);
}`;
}

function writeResource(
  { comment, inputType = 'object', resultType }: ClientOperation,
  { name, client, description }: Member,
  scope: ClientScope,
): string {
  const type = `${scope.importType(TRANSPORT, 'ResourceMethod')}<${inputType}, ${resultType}>`;
  return `${comment}readonly ${name}: ${type} = ${client}.resource(${description});`;
}

function writeService(
  tag: string | undefined,
  operations: ClientOperation[],
  scope: ClientScope,
  { token, mode }: { token: string; mode: string },
): string {
  const service = scope.claim(serviceName(tag));
  // The spec's names are reserved first, so that an added member never displaces an operation.
  const taken = new Set([...SPECIAL_MEMBERS, ...operations.map(({ name }) => name)]);
  const field = claim('client', taken);
  const connect = `${scope.import(TRANSPORT, 'injectClient')}(${token}, ${literal(service)})`;

  const members = [`private readonly ${field} = ${connect};`];
  for (const operation of operations) {
    const { name, bodiesType, descriptor, method } = operation;
    const description = claim(`${name}Operation`, taken);
    const type = `${scope.importType(RUNTIME, 'Operation')}<${bodiesType}>`;
    // It is a field so that a bundler drops it together with an unused service.
    members.push(`private readonly ${description}: ${type} = ${descriptor};`);

    const member = { client: `this.${field}`, description: `this.${description}` };
    const own = SPECIAL_MEMBERS.includes(name) ? claim(name, taken) : name;
    members.push(writeMethod(operation, { ...member, name: own }, scope, mode));
    if (method !== 'GET') continue;
    const resource = claim(`${name}Resource`, taken);
    members.push(writeResource(operation, { ...member, name: resource }, scope));
  }
  return `@${scope.import(CORE, 'Injectable')}({ providedIn: 'root' })
export class ${service} {
${members.join('\n\n')}
}`;
}

/** A service for each tag, with a method for each operation and a resource for each GET. */
export const angularTarget: Target = {
  reserved: ['ApiError', 'provideApi'],
  write(operations, scope) {
    const token = scope.claim('API_OPTIONS');
    // A type parameter would hide a schema of the same name.
    const mode = scope.claim(scope.isTaken('Mode') ? 'ObserveMode' : 'Mode');
    const types = USER_TYPES.filter((name) => !scope.isTaken(name)).map((name) => `type ${name}`);
    return [
      `export { ${['ApiError', ...types].join(', ')} } from '${RUNTIME}';`,
      ...writeProvider(token, scope),
      ...[...groupByTag(operations)].map(([tag, group]) =>
        writeService(tag, group, scope, { token, mode }),
      ),
    ];
  },
};
