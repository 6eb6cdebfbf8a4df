import type { ExecutionContext, NestInterceptor, Type } from '@nestjs/common';
import { INTERCEPTORS_METADATA } from '@nestjs/common/constants.js';
import type { AnyStep, MappingError, RegisteredContext } from '@remold/core';
import type { ContextOf, RunsWith, WithContext } from '@remold/core/adapter';
import { headerMapping, type HeaderSource } from '@remold/http';
import {
  injectionOf,
  placeOf,
  type InjectOption,
  type Tokens,
  type WithoutServices,
  type WithServices,
} from '../module/services';
import { settingsOf } from '../module/settings';
import { bindInterceptors } from '../response/bind-interceptors';
import { documentController } from '../swagger/document-controller';
import { argumentMapper } from './argument-mapper';
import type { RequestArgument } from './bad-request';
import type { ArgumentSource } from './mapped-arguments';
import { parameterPastPipes } from './past-pipes';
import { readRequest, type HttpRequest } from './read-request';

export interface MapParameterOptions<Context = unknown> {
  /** Makes the mapper's context for each request, in place of the one from `RemoldModule`. */
  readonly context?: (host: ExecutionContext) => Context;
  /** Makes what to throw in place of the 400, or of what the factory of `RemoldModule` makes. */
  readonly exceptionFactory?: (error: MappingError) => unknown;
}

type Options<Step, Injected> = MapParameterOptions<WithoutServices<ContextOf<Step>, Injected>> &
  InjectOption<Injected, ContextOf<Step>>;

interface MapParameter {
  /** Maps the whole body, query, set of path parameters or set of headers, with a context of its own. */
  <Step extends AnyStep, Injected extends Tokens = never>(
    mapper: Step,
    options: WithContext<Options<Step, Injected>>,
  ): ParameterDecorator;
  /** Maps the value under one key, with a context of its own. */
  <Step extends AnyStep, Injected extends Tokens = never>(
    key: string,
    step: Step,
    options: WithContext<Options<Step, Injected>>,
  ): ParameterDecorator;
  /** Maps the whole body, query, set of path parameters or set of headers. */
  <Step extends AnyStep, Injected extends Tokens = never>(
    mapper: Step & RunsWith<NoInfer<WithServices<RegisteredContext, Injected>>>,
    options?: Options<Step, Injected>,
  ): ParameterDecorator;
  /** Maps the value under one key. */
  <Step extends AnyStep, Injected extends Tokens = never>(
    key: string,
    step: Step & RunsWith<NoInfer<WithServices<RegisteredContext, Injected>>>,
    options?: Options<Step, Injected>,
  ): ParameterDecorator;
}

function argumentOf({ in: place, key: data }: ArgumentSource): RequestArgument {
  if (place === 'header') return { type: 'custom', data, isHeader: true };
  return { type: place === 'path' ? 'param' : place, data };
}

function bindToHandler(
  interceptor: Type<NestInterceptor>,
  target: object,
  key: string | symbol,
): void {
  const isBound = (method: object): unknown =>
    Reflect.getMetadata(INTERCEPTORS_METADATA, method)?.includes(interceptor);
  const descriptor = Object.getOwnPropertyDescriptor(target, key);
  bindInterceptors([interceptor], isBound, target, key, descriptor);
}

function mapParameter(
  name: string,
  source: ArgumentSource,
  { context, exceptionFactory, inject }: MapParameterOptions & { readonly inject?: Tokens } = {},
): ParameterDecorator {
  if (source.step === undefined) {
    throw new TypeError(
      `The mapper is undefined. Write @${name}(mapper) or @${name}(key, step), and check for an import cycle`,
    );
  }
  const headers = source.in === 'header' ? headerMapping(source.step, source.key) : undefined;
  const map = argumentMapper(headers?.step ?? source.step, exceptionFactory);
  const argument = argumentOf(source);

  const read = (host: ExecutionContext, ownContext: MapParameterOptions['context']): unknown => {
    if (host.getType() !== 'http') {
      throw new TypeError(`@${name} reads an HTTP request. For ${host.getType()}, use MapPipe`);
    }
    const request = host.switchToHttp().getRequest<HttpRequest & HeaderSource>();
    const { value, isQuery } = headers
      ? { value: headers.read(request), isQuery: false }
      : readRequest(request, source);
    const makeContext = (ownContext ?? settingsOf(host).context)?.bind(undefined, host);
    return map(value, { argument, host, makeContext, isQuery });
  };

  return (target, method, index) => {
    const injection =
      inject === undefined ? undefined : injectionOf(inject, context, placeOf(target, method));
    const decorate = parameterPastPipes(source, (host) =>
      read(host, injection?.context ?? context),
    );
    decorate(target, method, index);
    if (injection) bindToHandler(injection.interceptor, target, method!);
    documentController(target);
  };
}

function decoratorFor(name: string, place: ArgumentSource['in']): MapParameter {
  return (...given: unknown[]) => {
    const key = typeof given[0] === 'string' ? (given.shift() as string) : undefined;
    const [step, options] = given as [AnyStep, MapParameterOptions?];
    return mapParameter(name, { in: place, ...(key ? { key } : {}), step }, options);
  };
}

/**
 * Maps the body as it was sent, whatever pipes the application has. A bad one gets a 400 with
 * every issue. In a form, a lone value counts as a list of one.
 *
 * @example
 * ```ts
 * class Users { @Post() add(@MapBody(toNewUser) user: Output<typeof toNewUser>) {} }
 * ```
 */
export const MapBody: MapParameter = decoratorFor('MapBody', 'body');

/**
 * Maps the query, or one of its keys, as it was sent. A lone value counts as a list of one.
 *
 * @example
 * ```ts
 * class Users { @Get() list(@MapQuery('page', withDefault(integer, 1)) page: number) {} }
 * ```
 */
export const MapQuery: MapParameter = decoratorFor('MapQuery', 'query');

/**
 * Maps the path parameters, or one of them, as they were sent.
 *
 * @example
 * ```ts
 * class Users { @Get(':id') get(@MapParam('id', integer) id: number) {} }
 * ```
 */
export const MapParam: MapParameter = decoratorFor('MapParam', 'path');

/**
 * Maps the headers, or one of them, whatever their case. A list is split at its commas, and no issue
 * quotes a value.
 *
 * @example
 * ```ts
 * class Users { @Get() list(@MapHeaders('X-Tenant', uuid) tenant: string) {} }
 * ```
 */
export const MapHeaders: MapParameter = decoratorFor('MapHeaders', 'header');
