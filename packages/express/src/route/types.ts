import type { Input, Mapper, Output, RegisteredContext } from '@remold/core';
import type { BodyFault, ContextOf, RunsWith, SomeFields, StrictStep } from '@remold/core/adapter';
import type { ServerResponse } from 'node:http';
import type { Request, Response } from 'express';
import type { RequestPart } from '../request-mapping-error';
import type { MapRouteOptions } from './options';

type Option<Route, Name, Otherwise = undefined> = Name extends keyof Route
  ? Route[Name]
  : Otherwise;

type ActiveMapper<Step, Fields> = [Fields] extends [false | undefined]
  ? Step extends { readonly withContext: unknown }
    ? Step
    : Mapper<Output<Step>, Input<Step>, ContextOf<Step>>
  : Mapper<SomeFields<Output<Step>>, Input<Step>, ContextOf<Step>>;

/**
 * The first parameter of a `mapRoute` handler: the models of the request's parts, and as `mapper`
 * the response's mapper, narrowed to the client's selection under `fields`.
 *
 * @example
 * function getUser({ params }: RouteInput<{ params: typeof toId }>) { return find(params.id); }
 */
export type RouteInput<Route extends MapRouteOptions> = {
  -readonly [
    Name in keyof Route as Name extends 'response' ? 'mapper' : Name & RequestPart
  ]: Name extends 'response'
    ? ActiveMapper<Route[Name], Option<Route, 'fields'>>
    : Output<Route[Name]>;
};

/**
 * Any value. Its literal and tuple members keep the compiler from widening a returned `'admin'` to
 * `string`, or a pair to a list, which a strict mapper's source would then refuse.
 */
export type Unwidened =
  | NonNullable<unknown>
  | null
  | undefined
  | void
  | ''
  | 0
  | boolean
  | [Unwidened, ...Unwidened[]]
  | PromiseLike<Unwidened>
  | { readonly [key: string]: Unwidened };

type NullResult =
  'the result may be null: throw, return res.status(404), or use a nullable response';

/** `BodyFault` accepts `null`, which the other adapters pass through. */
type NullFault<Result, Step> = unknown extends Result
  ? never
  : Result extends null
    ? Step extends StrictStep
      ? null extends Output<Step>
        ? never
        : NullResult
      : never
    : never;

/** An error message if a strict `response` cannot map this result, and otherwise `never`. */
export type ResultFault<Result, Route> =
  | NullFault<Awaited<Result>, Option<Route, 'response'>>
  | BodyFault<
      Exclude<Awaited<Result>, ServerResponse>,
      Option<Route, 'response', unknown>,
      Option<Route, 'at', ''> & string,
      Option<Route, 'many'>
    >;

type StepName = RequestPart | 'response';

/** The intersection of the contexts that the steps in this object need. */
type SharedContext<Steps> = {
  [Name in keyof Steps]-?: (context: ContextOf<Steps[Name]>) => void;
}[keyof Steps] extends (context: infer Context) => void
  ? Context
  : unknown;

type RouteContext<Route> = SharedContext<Pick<Route, keyof Route & StepName>> &
  SharedContext<Option<Route, 'errors', object>>;

type EachWithAppContext<Steps> = {
  readonly [Name in keyof Steps]: Steps[Name] & RunsWith<RegisteredContext>;
};

type WithAppContext<Route> = EachWithAppContext<Pick<Route, keyof Route & StepName>> & {
  readonly errors?: EachWithAppContext<Option<Route, 'errors', object>>;
};

/** Refuses an unknown option, and a mapper whose context neither the route nor the app supplies. */
export type CheckedOptions<Route> = {
  readonly [Name in Exclude<keyof Route, keyof MapRouteOptions>]: never;
} & ('context' extends keyof Route
  ? { readonly context?: (req: Request, res: Response) => RouteContext<Route> }
  : WithAppContext<Route>);
