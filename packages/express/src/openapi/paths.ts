import { withDeclared } from './declared-fields';
import type { DocumentSchemas } from './document-schemas';
import type { DeclaredPaths, OperationObject, Paths } from './document-types';
import { warnOfLists } from './list-warning';
import { uniqueIds, type Named } from './operation-ids';
import { requestBody, requestParameters } from './request';
import { hasNoRequestBody, warnOfMissingParams, warnOfOmittedBodies } from './request-warnings';
import { responsesOf } from './responses';
import { contractOf, type RouteContract } from './route-contract';
import type { Operation as Route } from './routes/routes-of';

interface Entry {
  readonly path: string;
  readonly method: string;
  readonly operation: OperationObject;
  readonly owner: unknown;
}

const labelOf = ({ method, path }: Pick<Entry, 'method' | 'path'>): string =>
  `${method.toUpperCase()} ${path}`;

function operationOf(
  route: Route,
  contract: RouteContract,
  schemas: DocumentSchemas,
): OperationObject {
  const { method, pathParameters } = route;
  try {
    const parameters = requestParameters(contract, pathParameters, schemas);
    // A route for all methods shares its body mapper with those that cannot send a body.
    const body = hasNoRequestBody(method) ? undefined : contract.body;
    const generated = {
      ...(parameters.length > 0 && { parameters }),
      ...(body && { requestBody: schemas.once(body, 'body', () => requestBody(body, schemas)) }),
      responses: responsesOf(contract, method, schemas),
    };
    return withDeclared(generated, contract.route?.operation ?? {});
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new TypeError(`openApiDocument: cannot describe ${labelOf(route)}: ${reason}`, { cause });
  }
}

/** The document's `paths`: the app's routes, with the declared operations merged over them. */
export function pathsOf(
  routes: readonly Route[],
  declared: DeclaredPaths,
  schemas: DocumentSchemas,
): Paths {
  const entries = new Map<string, Entry>();
  for (const route of routes) {
    const contract = contractOf(route.descriptions);
    const operation = operationOf(route, contract, schemas);
    warnOfMissingParams(route, schemas);
    if (contract.response) warnOfLists(contract.response);
    entries.set(labelOf(route), { ...route, operation, owner: contract.route });
  }
  warnOfOmittedBodies(routes);
  for (const [path, item] of Object.entries(declared)) {
    // A path's other fields, such as `summary`, match no operation, and so are copied.
    for (const [method, own] of Object.entries(item)) {
      const generated = entries.get(labelOf({ method, path }));
      const operation = generated ? withDeclared(generated.operation, own) : own;
      const owner = own?.operationId === undefined ? generated?.owner : own;
      entries.set(labelOf({ method, path }), { path, method, operation, owner });
    }
  }

  const ids = uniqueIds(
    [...entries].map(([label, { operation, owner }]): Named => ({
      label,
      owner,
      operationId: operation?.operationId,
    })),
  );
  const paths: Paths = {};
  [...entries.values()].forEach(({ path, method, operation }, index) => {
    const operationId = ids[index];
    paths[path] = {
      ...paths[path],
      [method]: operationId ? { ...operation, operationId } : operation,
    };
  });
  return paths;
}
