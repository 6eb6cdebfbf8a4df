import type { ExecutionContext } from '@nestjs/common';
import { standsBackForField } from './field-resolver';
import { isOutsideChain } from './map-outside-chain';
import { IS_FIELD_RESOLVER } from './metadata';
import { standsBackForSubscription } from './subscription';

/** Whether an interceptor passes a resolver's result on untouched. */
export function standsBackInGraphql(interceptor: object, host: ExecutionContext): boolean {
  if (isOutsideChain(host)) return false;
  return Reflect.getMetadata(IS_FIELD_RESOLVER, host.getHandler())
    ? standsBackForField(interceptor, host)
    : standsBackForSubscription(host);
}
