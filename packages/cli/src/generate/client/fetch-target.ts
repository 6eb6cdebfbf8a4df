import { RUNTIME, type ClientScope } from './client-scope';
import type { ClientOperation, Target } from './target';

const USER_TYPES = ['ApiResponse', 'Client', 'ClientOptions', 'ResponseIssue'];

function writeFunction(operation: ClientOperation, mode: string, scope: ClientScope): string {
  const { functionName, comment, inputType, needsInput, bodiesType, descriptor } = operation;
  const type = (imported: string): string => scope.importType(RUNTIME, imported);
  const input = [inputType, `${type('CallOptions')}<${mode}>`].filter(Boolean).join(' & ');
  const result = `${scope.globalType('Promise')}<${type('Result')}<${bodiesType}, ${mode}>>`;
  const send = scope.import(RUNTIME, 'send');
  return `${comment}export function ${functionName}<${mode} extends ${type('Observe')} = 'body'>(
    client: ${type('Client')},
    input: ${input}${needsInput ? '' : ' = {}'},
  ): ${result} {
    const operation: ${type('Operation')}<${bodiesType}> = ${descriptor};
    return ${send}(client, operation, input);
  }`;
}

/** A function for each operation. Nothing runs on import, so a bundler drops the unused ones. */
export const fetchTarget: Target = {
  reserved: ['ApiError', 'createClient'],
  write(operations, scope) {
    // If a schema has one of these names, the type can still be imported from the runtime.
    const types = USER_TYPES.filter((name) => !scope.isTaken(name)).map((name) => `type ${name}`);
    const mode = scope.claim(scope.isTaken('Mode') ? 'ObserveMode' : 'Mode');
    return [
      `export { ${['ApiError', 'createClient', ...types].join(', ')} } from '${RUNTIME}';`,
      ...operations.map((operation) => writeFunction(operation, mode, scope)),
    ];
  },
};
