import type { AnyStep } from '@remold/core';
import { describeOne, parametersOf } from '@remold/http/openapi';
import type { Description } from '../description';
import type { DocumentSchemas } from './document-schemas';
import { warn, warnLeftOut } from './routes/endpoints';
import type { Operation } from './routes/routes-of';

export const hasNoRequestBody = (method: string): boolean => method === 'get' || method === 'head';

const nameOf = ({ method, path }: Operation): string => `${method.toUpperCase()} ${path}`;

const mapsBody = (description: Description): boolean =>
  'request' in description && !!description.request.body;

/** Read as a query, since OpenAPI marks every path parameter as required. */
const requiredKeys = (step: AnyStep, schemas: DocumentSchemas): string[] =>
  schemas.once(step, 'required keys', () =>
    parametersOf('query', describeOne(step, 'input', schemas.version), schemas.components)
      .filter(({ required }) => required)
      .map(({ name }) => name),
  );

/** Warns of each key that a `params` mapper requires, and that Express never passes to it. */
export function warnOfMissingParams(route: Operation, schemas: DocumentSchemas): void {
  const mapped = new Set<unknown>();
  for (const description of route.descriptions) {
    const step = 'request' in description && description.request.params;
    const keys = route.paramKeys.get(description);
    // A second mapper on one route reads the model of the first.
    if (!step || !keys || mapped.has(keys)) continue;
    mapped.add(keys);

    for (const key of requiredKeys(step, schemas).filter((one) => !keys.includes(one))) {
      const cause = route.pathParameters.some((parameter) => parameter.key === key)
        ? 'belongs to another part of the path. Map it there, or create the router with { mergeParams: true }'
        : 'this path lacks. Correct the name, or make the key optional';
      warn(
        `${nameOf(route)} always answers 400: its params mapper requires "${key}", which ${cause}`,
      );
    }
  }
}

/** Middleware that also serves other methods, as under `app.all`, maps the body for those. */
export function warnOfOmittedBodies(routes: readonly Operation[]): void {
  const published = new Set(
    routes.flatMap(({ method, descriptions }) => (hasNoRequestBody(method) ? [] : descriptions)),
  );
  for (const route of routes) {
    if (!route.descriptions.some((one) => mapsBody(one) && !published.has(one))) continue;
    warnLeftOut(
      `The body of ${nameOf(route)}`,
      'clients cannot send one with this method. Use query, or POST',
    );
  }
}
