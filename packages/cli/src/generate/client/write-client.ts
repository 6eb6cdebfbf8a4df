import type { Operation, Spec } from '../../spec/model';
import { reachedFrom } from '../../spec/walk';
import type { Warn } from '../../spec/warnings';
import { claim, type Names } from '../names';
import { Scope } from '../scope';
import { readBothSides, type Contents } from '../sides/both-sides';
import { oneLine } from '../text';
import { writeHeader, writeMappers } from '../write-module';
import { ClientScope } from './client-scope';
import { commentOf, lowerCamelCase, writeDescriptor } from './describe-operation';
import { describeRequest, type RequestPart } from './describe-request';
import { describeResponses } from './describe-responses';
import { clientMessages, type Exchange } from './messages';
import type { ClientOperation, Target } from './target';
import { Writers } from './writers/writers';

export interface ClientOptions {
  target: Target;
  strict?: boolean;
  limits?: boolean;
  openEnums?: boolean;
}

/** Renames the types that have a name which the client exports. Their mappers keep their names. */
function yieldingTo(
  { reserved }: Target,
  { spec, names }: Contents,
  warn: Warn,
): Map<string, Names> {
  const taken = new Set([...names.values()].map(({ type }) => type));
  return new Map(
    [...names].map(([key, own]) => {
      if (!reserved.includes(own.type)) return [key, own];
      const type = claim(`${own.type}Body`, taken);
      const place = spec.schemas.get(key)?.place ?? '#';
      warn(place, `the client exports ${own.type}, so this type is ${type}`);
      return [key, { ...own, type }];
    }),
  );
}

/** The schemas that some response contains. */
function returnedSchemas({ spec, undeclared }: Contents, exchanges: Exchange[]): Set<string> {
  const bodies = exchanges.flatMap(({ received }) => [...received.values()]);
  const keys = bodies.filter((body) => typeof body === 'string');
  return reachedFrom(new Map([...spec.schemas, ...undeclared]), keys);
}

function writeInput(name: string, parts: RequestPart[]): string {
  const members = parts.map((part) => `${part.name}${part.isRequired ? '' : '?'}: ${part.type};`);
  return `export interface ${name} {\n${members.join('\n')}\n}`;
}

function warnOfUnsendableBody({ method, call, place }: Operation, warn: Warn): void {
  if (call?.body && (method === 'get' || method === 'head'))
    warn(place, `fetch and browsers cannot send the body of a ${method.toUpperCase()} request`);
}

/** The types and mappers of a spec, followed by a client for its operations. */
export function writeClient(
  spec: Spec,
  options: ClientOptions,
  fileName: string,
  warn: Warn,
): string {
  const { target, strict = false, limits, openEnums } = options;
  const { messages, exchanges } = clientMessages(spec);
  const contents = readBothSides(spec, { limits, openEnums: openEnums || !strict }, warn, messages);
  const names = yieldingTo(target, contents, warn);
  const taken = new Set<string>();
  const operationNames = exchanges.map(({ stem }) => claim(lowerCamelCase(stem), taken));
  const scope = new Scope(contents.spec, names, warn, taken);
  const declared = [...names.values()].flatMap(({ type, mapper }) => [type, mapper]);
  const clientScope = new ClientScope(scope, [...target.reserved, ...declared]);
  // Operations are named before all that the client adds, so that their names are stable.
  const functionNames = operationNames.map((name) =>
    clientScope.claim(clientScope.isTaken(name) ? `${name}Operation` : name),
  );

  const mappers = writeMappers(scope, contents);
  const writers = new Writers(scope, clientScope, returnedSchemas(contents, exchanges));
  const inputs: string[] = [];
  const operations = exchanges.map((exchange, at): ClientOperation => {
    const { operation, stem } = exchange;
    warnOfUnsendableBody(operation, warn);
    const name = operationNames[at] as string;
    const parts = describeRequest(scope, contents, writers, exchange);
    const responses = describeResponses(scope, contents, exchange);
    const preferred = clientScope.isTaken(`${stem}Input`) ? `${stem}Arguments` : `${stem}Input`;
    const inputType = parts.length ? clientScope.claim(preferred) : undefined;
    if (inputType) inputs.push(writeInput(inputType, parts));
    return {
      name,
      functionName: functionNames[at] as string,
      tag: operation.tags[0],
      method: operation.method.toUpperCase(),
      comment: commentOf(operation),
      inputType,
      needsInput: parts.some(({ isRequired }) => isRequired),
      resultType: responses.resultType,
      bodiesType: `{ ${responses.bodies.join('; ')} }`,
      descriptor: writeDescriptor(scope, spec, { name, operation, parts, responses }, strict),
    };
  });

  const body = [
    ...mappers,
    ...writers.declarations(),
    ...inputs,
    ...target.write(operations, clientScope),
  ];
  const server = spec.server ? `\n// The spec suggests this baseUrl: ${oneLine(spec.server)}` : '';
  const imports = [scope.imports(), ...clientScope.imports()].join('\n');
  return [writeHeader(fileName) + server, imports, ...body].join('\n\n');
}
