import type { ExecutionContext, Type } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { RegisteredContext } from '@remold/core';
import type { ClientRequest } from '../request/client-request';
import type { RequestIssue } from '../request/request-issue';

/** Settings for a whole application. See `RemoldModule`. */
export interface RemoldSettings {
  /** Refuses every 2xx JSON body that no mapper wrote, at start where that can be known. */
  readonly sealed?: boolean;
  /** Makes the context of each mapper that has no `context` option of its own. */
  readonly context?: (host: ExecutionContext) => RegisteredContext;
  /** Returns the message for an issue. If it throws or returns no string, `issue.message` is used. */
  // A method, so that `request` may be declared as the platform's own type.
  message?(issue: RequestIssue, request: ClientRequest, host: ExecutionContext): string | undefined;
  /** Makes what to throw for a bad request, in place of the 400. It may be async. A parameter's own wins. */
  readonly exceptionFactory?: (
    issues: RequestIssue<'headers'>[],
    host: ExecutionContext,
  ) => unknown;
  /** The request headers that identify the viewer, for `Vary`. The default is `Authorization` and `Cookie`. */
  readonly vary?: readonly string[];
  /** Controllers that the seal leaves alone, such as those of a library. */
  readonly except?: readonly Type[];
  /**
   * What serializes mapped bodies. By default, Express's own `res.json` is recognized by a hash of
   * its code, which a minifier changes. `'framework'` always leaves it to the platform. With `'template'`,
   * the app promises that nothing replaces `express.response.json`: a replacement would be skipped,
   * along with any redaction that it does. Other wrappers and the JSON settings still apply.
   */
  readonly jsonWriter?: 'template' | 'framework';
  /**
   * What Swagger shows where a route has both a mapper and a declared type. By default, compiled
   * controllers are read from disk to tell the CLI plugin's types from the app's.
   *
   * With `'mapper'`, the mapper replaces each response `type` below status 400, and the schema of
   * each mapped path parameter. With `'declared'`, the app promises that it is not built with the
   * plugin's transformer: otherwise the document would publish the entities that handlers return.
   */
  readonly swaggerTypes?: 'mapper' | 'declared';
}

/** Holds the settings on an object of the call, or of the app. Shared by the ESM and CommonJS copies. */
const SETTINGS = Symbol.for('remold.nest.settings');

/** The index of the argument that stores the settings: the request, the context or the socket. */
const CARRIER: Readonly<Record<string, number>> = { http: 0, graphql: 2, ws: 0, rpc: 1 };

/** Interceptors and parameter decorators receive different hosts, but the same arguments. */
export function carrierOf(host: ExecutionContext): object {
  const carrier: unknown = host.getArgByIndex(CARRIER[host.getType()] ?? 0);
  return typeof carrier === 'object' && carrier !== null ? carrier : host;
}

/** Swagger makes its document outside any call, so it finds the settings through the modules. */
export function attachAppSettings(modules: ModulesContainer, settings: RemoldSettings): void {
  Reflect.set(modules, SETTINGS, settings);
}

export function appSettingsOf(modules: ModulesContainer | undefined): RemoldSettings {
  return (modules && Reflect.get(modules, SETTINGS)) ?? {};
}

export function attachSettings(host: ExecutionContext, settings: RemoldSettings): void {
  Reflect.defineProperty(carrierOf(host), SETTINGS, { value: settings, configurable: true });
}

/** The settings of the application that serves this call. Without `RemoldModule` there are none. */
export function settingsOf(host: ExecutionContext): RemoldSettings {
  return Reflect.get(carrierOf(host), SETTINGS) ?? {};
}
