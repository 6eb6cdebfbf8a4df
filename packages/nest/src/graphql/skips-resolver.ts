import type { ExecutionContext } from '@nestjs/common';
import { skipsField } from './field-resolver';
import { isOutsideChain } from './map-outside-chain';
import { IS_FIELD_RESOLVER } from './metadata';
import { skipsSubscription } from './subscription';

/** Whether an interceptor passes a resolver's result on untouched. */
export function skipsResolver(interceptor: object, host: ExecutionContext): boolean {
  if (isOutsideChain(host)) return false;
  return Reflect.getMetadata(IS_FIELD_RESOLVER, host.getHandler())
    ? skipsField(interceptor, host)
    : skipsSubscription(host);
}
