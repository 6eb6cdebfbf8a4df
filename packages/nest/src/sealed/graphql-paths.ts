import { posix } from 'node:path';
import type { ModulesContainer } from '@nestjs/core';

/** The token of `GraphQLModule`'s options, named here since that package is optional. */
const GRAPHQL_OPTIONS = 'GqlModuleOptions';

/** Where GraphQL is served. Its schema, not a mapper, shapes the JSON there. */
export function graphqlPaths(modules: ModulesContainer, globalPrefix: string): string[] {
  return [...modules.values()].flatMap((module) => {
    const options = module.providers.get(GRAPHQL_OPTIONS)?.instance as
      { path?: string; useGlobalPrefix?: boolean } | undefined;
    if (!options) return [];
    const path = posix.resolve(
      '/',
      `./${options.useGlobalPrefix ? globalPrefix : ''}/${options.path ?? 'graphql'}`,
    );
    return [path, `${path}/`];
  });
}
