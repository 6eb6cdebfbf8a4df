import type { ArgumentMetadata, ExecutionContext } from '@nestjs/common';
import type { AnyStep, MappingError, SafeResult } from '@remold/core';
import { requestMapper, waits } from '@remold/core/adapter';
import { unwrapHttpException } from '@remold/http';
import { withoutSelection } from '../fields/selection';
import { orElse, startMapping } from '../async/pending-mapping';
import { logCause } from '../module/log-cause';
import { missingContext } from '../module/missing-context';
import { refuseArgument } from './bad-request';
import { formArgument } from './form-argument';
import { isNestException } from './nest-exception';

interface ArgumentCall {
  readonly argument: ArgumentMetadata;
  readonly host: ExecutionContext | undefined;
  readonly makeContext: (() => unknown) | undefined;
  readonly isQuery: boolean;
  /** The input is not what the request holds, since an earlier pipe has changed it. */
  readonly isAltered?: boolean;
}

/** Returns the mapped argument, or a promise of it for an async mapper. Throws for bad input. */
export type MapArgument = (input: unknown, call: ArgumentCall) => unknown;

export function argumentMapper(
  step: AnyStep,
  exceptionFactory?: (error: MappingError) => unknown,
): MapArgument {
  const map = requestMapper(step);
  let isAsync: boolean | undefined;

  return (given, { argument, host, makeContext, isQuery, isAltered }) => {
    const context = makeContext?.();
    const { input, ...form } = isQuery
      ? formArgument(given, argument, step, isAltered ? undefined : host)
      : { input: given };
    const options = { ...form, context, isQuery };
    const isWholeQuery = argument.type === 'query' && !argument.data;
    const value = host && isWholeQuery ? withoutSelection(input, host) : input;
    const explain = (failure: unknown): Error | undefined =>
      makeContext ? undefined : missingContext(step, failure);
    const fail = (error: unknown): never => {
      const fault = explain(error) ?? unwrapHttpException(error, isNestException);
      logCause(fault);
      throw fault;
    };
    const valueOf = (result: SafeResult<unknown>): unknown => {
      if (result.ok) return result.value;
      const fault = explain(result.error);
      if (fault) throw fault;
      return refuseArgument(result.error, argument, host, exceptionFactory).result;
    };

    // Asked at first use, when the target of a `lazy` step exists.
    isAsync ??= waits(step);
    if (!isAsync) return valueOf(orElse(() => map(value, options), fail) as SafeResult<unknown>);
    return startMapping(host, (signal) =>
      map.async(value, { ...options, signal }).then(valueOf, fail),
    ).result;
  };
}
