import type { ExecutionContext } from '@nestjs/common';

/** Whether an interceptor passes a resolver's result on untouched. */
export function standsBackInGraphql(_interceptor: object, _host: ExecutionContext): boolean {
  return false;
}
