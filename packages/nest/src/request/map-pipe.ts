import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import type { AnyStep, MappingError, Output, RegisteredContext } from '@remold/core';
import type { ContextOf, RunsWith, WithContext } from '@remold/core/adapter';
import { currentCall, trackCalls } from '../module/current-call';
import { settingsOf } from '../module/settings';
import { argumentMapper, type MapArgument } from './argument-mapper';
import { isAsSent } from './form-argument';
import { MAPPER } from './pipe-mapper';
import { isForm, withFilesInPipe } from './read-request';

export interface MapPipeOptions<Context = unknown> {
  /** Makes the mapper's context, in place of the one from `RemoldModule`. It gets no request. */
  readonly context?: () => Context;
  /** Makes what to throw in place of the 400, such as an `RpcException` or a `WsException`. */
  readonly exceptionFactory?: (error: MappingError) => unknown;
}

/**
 * Maps a parameter of a handler. A bad one gets a 400 with every issue, under the client's keys.
 * On HTTP routes prefer `MapBody`, `MapQuery` and `MapParam`: global pipes run before this one.
 *
 * @example
 * ```ts
 * class Users { @Post() add(@Body(new MapPipe(toNewUser)) user: Output<typeof toNewUser>) {} }
 * ```
 */
export class MapPipe<Step extends AnyStep = AnyStep> implements PipeTransform<
  unknown,
  Output<Step>
> {
  /** For Swagger: the mapper of a subclass that Nest instantiates, as in `@Body(CommentPipe)`. */
  declare static readonly mapper?: AnyStep;

  readonly #mapper: AnyStep;
  readonly #map: MapArgument;
  readonly #options: MapPipeOptions;

  constructor(mapper: Step, options: WithContext<MapPipeOptions<ContextOf<Step>>>);
  constructor(
    mapper: Step & RunsWith<RegisteredContext>,
    options?: MapPipeOptions<ContextOf<Step>>,
  );
  constructor(mapper: Step, options: MapPipeOptions<ContextOf<Step>> = {}) {
    this.#map = argumentMapper(mapper, options.exceptionFactory);
    this.#options = options;
    this.#mapper = mapper;
    trackCalls();
  }

  get [MAPPER](): AnyStep {
    return this.#mapper;
  }

  /** Returns a promise if the mapper or the exception factory is async, so a subclass must `await` the result. */
  transform(value: unknown, metadata: ArgumentMetadata): Output<Step> {
    const { context: ownContext } = this.#options;
    const host = currentCall();
    const makeContext = ownContext ?? (host && settingsOf(host).context?.bind(undefined, host));
    const isInForm =
      metadata.type === 'body' &&
      host?.getType() === 'http' &&
      isForm(host.switchToHttp().getRequest());
    const isQuery = metadata.type === 'query' || isInForm;
    const input = isInForm
      ? withFilesInPipe(value, host.switchToHttp().getRequest(), {
          key: metadata.data,
          step: this.#mapper,
        })
      : value;
    const isAltered = isQuery && !(host?.getType() === 'http' && isAsSent(value, metadata, host));
    return this.#map(input, {
      argument: metadata,
      host,
      makeContext,
      isQuery,
      isAltered,
    }) as Output<Step>;
  }
}
