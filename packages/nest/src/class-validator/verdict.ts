import type { Type } from '@nestjs/common';
import { MappingError, type Issue } from '@remold/core';
import { instanceToPlain, plainToInstance } from 'class-transformer';
import type { ValidationError } from 'class-validator';
import { runConstraints } from './constraints';
import { issuesOf, notAnObject, notAwaited } from './issues';
import type { Settings } from './options';

/** Returns the value, or throws a `MappingError` with the issues. */
export type Verdict = () => unknown;

const PROTOTYPE_KEYS = ['__proto__', 'constructor', 'prototype'];

/** `ValidationPipe` deletes these keys in place. A mapper must not change its source. */
function withoutPrototypeKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutPrototypeKeys);
  if (typeof value !== 'object' || value === null) return value;
  // Fastify's query inherits from an empty object. An instance has a constructor to inherit.
  const maker: unknown = Object.getPrototypeOf(value)?.constructor;
  if (maker !== undefined && maker !== Object) return value;
  const entries = Object.entries(value).filter(([key]) => !PROTOTYPE_KEYS.includes(key));
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutPrototypeKeys(inner)]));
}

function isObject(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function refusal(issues: readonly Issue[]): Verdict {
  return () => {
    throw new MappingError(issues);
  };
}

export function asyncAdvice(model: Type, property?: string): string {
  const where = property === undefined ? model.name : `${model.name}.${property}`;
  return `${where} has an async constraint; write fromClass(${model.name}, { async: true })`;
}

/** Does what `ValidationPipe` does with a value whose declared type is `model`. */
export function judge(model: Type, value: unknown, settings: Settings): Verdict | Promise<Verdict> {
  if (!isObject(value)) return refusal([notAnObject(value)]);

  const { isAsync, validatorOptions, transformOptions, returns } = settings;
  const input = withoutPrototypeKeys(value);
  const instance: object = plainToInstance(model, input, transformOptions);
  const verdictOn = (errors: ValidationError[]): Verdict => {
    if (errors.length) return refusal(issuesOf(errors));
    if (returns === 'input') return () => input;
    return () => (returns === 'plain' ? instanceToPlain(instance, transformOptions) : instance);
  };

  const errors = runConstraints(instance, validatorOptions);
  if (Array.isArray(errors)) return verdictOn(errors);
  if (isAsync) return errors.then(verdictOn);
  // A rejection that nobody handles would end the process.
  errors.catch(() => undefined);
  return refusal([notAwaited(asyncAdvice(model))]);
}
