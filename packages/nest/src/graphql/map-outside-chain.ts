import type { ExecutionContext, NestInterceptor, Type } from '@nestjs/common';
import { lastValueFrom, of } from 'rxjs';
import type { ResolverArguments } from './metadata';

export type Method = ReturnType<ExecutionContext['getHandler']>;

/** Marks a call that is mapped outside Nest's interceptors. Shared by the ESM and CommonJS copies. */
const OUTSIDE_CHAIN = Symbol.for('remold.nest.graphql.outside-chain');

export const isOutsideChain = (host: ExecutionContext): boolean => OUTSIDE_CHAIN in host;

/** Builds an `ExecutionContext` like Nest's, which `GqlExecutionContext.create` accepts. */
export function hostOf(resolver: Type, method: Method, call: ResolverArguments): ExecutionContext {
  const at = (index: number) => (): never => call[index] as never;
  const host: ExecutionContext = {
    getType: () => 'graphql' as never,
    getClass: () => resolver as never,
    getHandler: () => method,
    getArgs: () => call as never,
    getArgByIndex: (index) => call[index] as never,
    switchToHttp: () => ({ getRequest: at(0), getResponse: at(1), getNext: at(2) }),
    switchToRpc: () => ({ getData: at(0), getContext: at(1) }),
    switchToWs: () => ({ getClient: at(0), getData: at(1), getPattern: at(3) }),
  };
  return Object.assign(host, { [OUTSIDE_CHAIN]: true });
}

/** Runs the interceptor itself, so that options, settings and failures are the same everywhere. */
export async function mapOutsideChain(
  interceptor: object,
  host: ExecutionContext,
  value: unknown,
): Promise<unknown> {
  const next = { handle: () => of(value) };
  return lastValueFrom(await (interceptor as NestInterceptor).intercept(host, next));
}
