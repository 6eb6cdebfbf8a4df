import type { AnyStep } from '@remold/core';
import { hasNoBody } from '@remold/core/adapter';
import type { RequestSteps, RouteDescription } from '../description';
import type { MapResponseOptions } from '../map-response';
import { isOperationField, type OperationFields } from '../operation-fields';
import { REQUEST_PARTS } from '../request-reader';

export interface MapRouteOptions extends RequestSteps, MapResponseOptions, OperationFields {
  /** Maps the handler's result. Without it, the result is never sent. */
  readonly response?: AnyStep;
  /** The status of a success. The default is 200, or 204 without `response`. */
  readonly status?: number;
  /** Maps JSON bodies with these statuses, whether the handler or an error handler sends them. */
  readonly errors?: Readonly<Record<number, AnyStep>>;
  /** Makes the context for all the route's mappers. Wins over `mappingDefaults`. */
  readonly context?: MapResponseOptions['context'];
}

const STEPS: readonly string[] = [...REQUEST_PARTS, 'response'];
const BODY_OPTIONS = ['at', 'many', 'keep', 'fields'] as const;
const NAMES: readonly string[] = [...STEPS, ...BODY_OPTIONS, 'status', 'errors', 'context'];

function pick(options: object, isWanted: (name: string) => boolean): object {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => isWanted(name) && value !== undefined),
  );
}

function checkStep(name: string, step: unknown): void {
  if (step != null) return;
  throw new TypeError(`The mapper for ${name} is ${step}. Check for an import cycle`);
}

/** A misspelt or undefined mapper would let data through unchecked. */
function checkNames(options: MapRouteOptions): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError('mapRoute accepts options first, as in mapRoute({ response }, handler)');
  }
  for (const [name, value] of Object.entries(options)) {
    if (STEPS.includes(name)) checkStep(name, value);
    if (NAMES.includes(name) || isOperationField(name)) continue;
    throw new TypeError(
      `mapRoute accepts { ${NAMES.join(', ')} } and the fields of an OpenAPI operation, not "${name}"`,
    );
  }
  const unused = !options.response && BODY_OPTIONS.find((name) => options[name] !== undefined);
  if (unused) throw new TypeError(`The option ${unused} needs a response mapper`);
}

function statusOf({ response, status = response ? 200 : 204 }: MapRouteOptions): number {
  const isUpTo = (max: number): boolean =>
    Number.isInteger(status) && status >= 200 && status <= max;
  if (response ? isUpTo(299) && !hasNoBody(status) : isUpTo(399)) return status;
  const allowed = response ? 'a 2xx status that has a body' : 'a 2xx or 3xx status';
  throw new TypeError(`The option status must be ${allowed}, not ${JSON.stringify(status)}`);
}

function errorsOf({ errors = {} }: MapRouteOptions): RouteDescription['errors'] {
  if (typeof errors !== 'object' || errors === null) {
    throw new TypeError('The option errors has a mapper for each status, as in { 404: toProblem }');
  }
  for (const [status, step] of Object.entries(errors)) {
    if (!/^[45]\d\d$/.test(status)) {
      throw new TypeError(`The option errors accepts statuses from 400 to 599, not "${status}"`);
    }
    checkStep(`the status ${status}`, step);
  }
  return { ...errors };
}

/** Sorts the options by what they describe. Throws for any that could not work. */
export function describeRoute(options: MapRouteOptions): RouteDescription {
  checkNames(options);
  const { response, at, many, keep, fields, context } = options;
  return {
    kind: 'mapRoute',
    request: pick(options, (name) => name !== 'response' && STEPS.includes(name)),
    response: response && { step: response, options: { at, many, keep, fields, context } },
    status: statusOf(options),
    errors: errorsOf(options),
    operation: pick(options, isOperationField) as OperationFields,
  };
}
