import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import type { AnyStep } from '@remold/core';
import {
  mappedArgumentsOf,
  sourceOf,
  type ArgumentSource,
  type RouteArgument,
} from '../request/mapped-arguments';

export interface DocumentedArgument extends ArgumentSource {
  readonly index: number;
}

/** Swagger itself documents a mapper from `withJsonSchema`, and the schemas of other libraries. */
function isPlainMapper(schema: unknown): schema is AnyStep {
  const standard = (schema as { '~standard'?: { vendor: string } } | undefined)?.['~standard'];
  return standard?.vendor === 'remold' && !('jsonSchema' in standard);
}

/** The parameters that have a mapper as their `schema`, as in Nest 12's `@Body({ schema })`. */
export function schemaArgumentsOf(controller: object, key: string): DocumentedArgument[] {
  const all: Record<string, RouteArgument & { readonly schema?: unknown }> =
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, key) ?? {};
  return Object.entries(all).flatMap(([id, { schema, ...argument }]) => {
    const source = isPlainMapper(schema) && sourceOf(id, argument, schema);
    return source ? { ...source, index: argument.index } : [];
  });
}

/** The parameters of a handler whose mapper describes what a client sends, in their order. */
export function documentedArgumentsOf(controller: object, key: string): DocumentedArgument[] {
  const mapped = mappedArgumentsOf(controller, key);
  const others = schemaArgumentsOf(controller, key).filter(
    ({ index }) => !mapped.some((argument) => argument.index === index),
  );
  return [...mapped, ...others].sort((a, b) => a.index - b.index);
}
