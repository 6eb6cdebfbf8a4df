import type { RegisteredContext } from '@remold/core';
import { checkChoice, checkVary, JSON_WRITERS } from '@remold/http';
import type { NextFunction, Request, Response } from 'express';
import { described } from './description';
import type { Middleware } from './middleware';
import type { RequestIssue } from './request-mapping-error';
import { guard } from './response/guard';
import { stateOf } from './response/state';
import { UNKNOWN_POSITION, watchScope, type Position } from './scope/scope';

export interface MappingDefaults {
  /** Refuses 2xx JSON that no mapper wrote, and anything beside `at` but scalars and `keep`. */
  readonly sealed?: boolean;
  /** Makes the context for each `mapRoute`, `mapResponse` and `mapRequest` that has none of its own. */
  readonly context?: (req: Request, res: Response) => RegisteredContext;
  /** Returns the message for an issue. If it throws or returns no string, `issue.message` is used. */
  readonly message?: (issue: Required<RequestIssue>, req: Request) => string | undefined;
  /** The request headers that identify the viewer, for `Vary`. The default is `Authorization` and `Cookie`. */
  readonly vary?: readonly string[];
  /**
   * What serializes mapped bodies. By default, Express's own `res.json` is recognized by a hash of
   * its code, which a minifier changes. `'framework'` always leaves it to Express. With `'template'`,
   * the app promises that nothing replaces `express.response.json`: a replacement would be skipped,
   * along with any redaction that it does. Other wrappers and the JSON settings still apply.
   */
  readonly jsonWriter?: 'template' | 'framework';
}

const NAMES: readonly string[] = [
  'sealed',
  'context',
  'message',
  'vary',
  'jsonWriter',
] satisfies (keyof MappingDefaults)[];

function failUnknownPosition(): never {
  throw new Error(UNKNOWN_POSITION);
}

function settingsAt(
  position: Position,
  outer: MappingDefaults | undefined,
  given: MappingDefaults,
): MappingDefaults | undefined {
  if (position === 'inside') return { ...outer, ...given };
  if (position !== 'unknown') return outer;
  // It is unknown which settings apply, so a seal in either wins and an inner context throws.
  const sealed = outer?.sealed || given.sealed;
  const jsonWriter = given.jsonWriter ? 'framework' : outer?.jsonWriter;
  return { ...outer, sealed, jsonWriter, ...(given.context && { context: failUnknownPosition }) };
}

/**
 * Settings for all the routes after it. A second one changes those that it names, until the request
 * leaves its route or router.
 *
 * @example
 * app.use(mappingDefaults({ sealed: true, context: (req) => req.user }));
 */
export function mappingDefaults(settings?: MappingDefaults): Middleware;
export function mappingDefaults(settings: MappingDefaults = {}): unknown {
  // A misspelt `sealed` would silently leave the app unsealed.
  const stray = Object.keys(settings).find((name) => !NAMES.includes(name));
  if (stray !== undefined) {
    throw new TypeError(`mappingDefaults takes { ${NAMES.join(', ')} }, not "${stray}"`);
  }
  checkVary(settings.vary);
  checkChoice('jsonWriter', settings.jsonWriter, JSON_WRITERS);
  const given: MappingDefaults = Object.fromEntries(
    Object.entries(settings).filter(([, value]) => value !== undefined),
  );

  function middleware(req: Request, res: Response, next: NextFunction): void {
    const { defaults } = stateOf(res);
    if (defaults.current) {
      const position = watchScope(middleware, req, next);
      defaults.add((outer) => settingsAt(position(), outer, given));
    } else defaults.add(() => given);
    if (given.sealed) guard(req, res, next);
    next();
  }
  return described({ kind: 'mappingDefaults', settings: given }, middleware);
}
