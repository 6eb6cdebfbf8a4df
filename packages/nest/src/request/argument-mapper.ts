import type { ArgumentMetadata, ExecutionContext } from '@nestjs/common';
import type { AnyStep, MappingError } from '@remold/core';
import { requestMapper, waits } from '@remold/core/adapter';
import { unwrapHttpException } from '@remold/http';
import { withoutSelection } from '../fields/selection';
import { startMapping } from '../async/pending-mapping';
import { valueOrThrow } from './bad-request';
import { formArgument } from './form-argument';
import { isNestException } from './nest-exception';

interface ArgumentCall {
  readonly argument: ArgumentMetadata;
  readonly host: ExecutionContext | undefined;
  readonly context: unknown;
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

  return (given, { argument, host, context, isQuery, isAltered }) => {
    const { input, ...form } = isQuery
      ? formArgument(given, argument, step, isAltered ? undefined : host)
      : { input: given };
    const options = { ...form, context, isQuery };
    const isWholeQuery = argument.type === 'query' && !argument.data;
    const value = host && isWholeQuery ? withoutSelection(input, host) : input;
    // Asked at first use, when the target of a `lazy` step exists.
    isAsync ??= waits(step);
    if (!isAsync) {
      return valueOrThrow(map(value, options), argument, host, exceptionFactory);
    }
    return startMapping(host, async (signal) => {
      const result = await map.async(value, { ...options, signal }).catch((error: unknown) => {
        throw unwrapHttpException(error, isNestException);
      });
      return valueOrThrow(result, argument, host, exceptionFactory);
    }).result;
  };
}
