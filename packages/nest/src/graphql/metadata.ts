/** Copied from `@nestjs/graphql` and `graphql`, so that an app without GraphQL needs neither. */

export const IS_FIELD_RESOLVER = 'graphql:resolve_property';
export const FIELD_MIDDLEWARE = 'graphql:field_resolver_middleware';
/** The semicolon is part of Nest's key. */
export const SUBSCRIPTION_OPTIONS = 'graphql:subscription_options;';

export interface OutputType {
  /** What a list or a non-null type wraps. */
  readonly ofType?: OutputType;
}

export interface ResolveInfo {
  readonly fieldName: string;
  readonly parentType: { getFields(): Record<string, { readonly resolve?: unknown }> };
  readonly returnType: OutputType;
  readonly schema: object;
}

export type ResolverArguments = [
  source: unknown,
  args: unknown,
  context: unknown,
  info: ResolveInfo,
];

export interface SubscriptionOptions {
  readonly filter?: unknown;
  readonly resolve?: (...call: ResolverArguments) => unknown;
}
