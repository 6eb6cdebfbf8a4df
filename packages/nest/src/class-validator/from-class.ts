import { isDeepStrictEqual } from 'node:util';
import type { Type } from '@nestjs/common';
import { awaited, pipe, type AnyStep, type Piped } from '@remold/core';
import { classSchema } from './class-schema';
import { findAsyncProperty } from './constraints';
import { settingsFrom, type FromClassOptions, type Settings } from './options';
import { asyncAdvice, judge, type Verdict } from './verdict';

type Result<Value> =
  { readonly value: Value } | { readonly issues: readonly { readonly message: string }[] };

/** A Standard Schema. As an alias, it can be written out in an application's declaration files. */
type Schema<Value> = {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Result<Value> | Promise<Result<Value>>;
    readonly types?: { readonly input: unknown; readonly output: Value };
  };
};

function schemaOf<Value>(
  validate: Schema<Value>['~standard']['validate'],
  jsonSchema: Partial<Record<'input' | 'output', () => object>>,
): Schema<Value> {
  const standard = { version: 1, vendor: 'class-validator', validate, jsonSchema } as const;
  return { '~standard': standard };
}

/**
 * A Standard Schema's issues have no reason, so these are thrown as a `MappingError`. That happens in
 * a second step, because what an awaited schema throws counts as a server error.
 */
function stepFor(model: Type, settings: Settings): AnyStep {
  const judging = schemaOf<Verdict>(
    (value) => {
      if (value === undefined) return { issues: [{ message: 'required value is missing' }] };
      const verdict = judge(model, value, settings);
      return verdict instanceof Promise ? verdict.then((value) => ({ value })) : { value: verdict };
    },
    { input: () => classSchema(model) },
  );
  const reporting = schemaOf((verdict) => ({ value: (verdict as Verdict)() }), {
    output: () => classSchema(model),
  });
  return settings.isAsync ? pipe(awaited(judging), reporting) : pipe(judging, reporting);
}

/** Equal calls share a step, so that a JSON Schema defines the class once. */
const made = new WeakMap<Type, { settings: Settings; step: AnyStep }[]>();

/**
 * A step that validates an object with a class's class-validator decorators, as `ValidationPipe`
 * does, and returns an instance. Swagger shows the class's own schema.
 *
 * @example
 * const toOrder = mapper({ id: uuid, address: fromClass(AddressDto) });
 */
export function fromClass<Instance extends object>(
  model: Type<Instance>,
  options?: FromClassOptions & { readonly async?: false },
): Piped<readonly [Schema<Instance>]>;
/** With `async: true`, it awaits the class's async constraints, and the mapper is async. */
export function fromClass<Instance extends object>(
  model: Type<Instance>,
  options: FromClassOptions & { readonly async: true },
): ReturnType<typeof awaited<Schema<Instance>>>;
export function fromClass(model: Type, options: FromClassOptions = {}): AnyStep {
  if (typeof model !== 'function' || !model.prototype) {
    throw new TypeError(
      'fromClass needs a class. In an import cycle, write lazy(() => fromClass(TheClass))',
    );
  }
  const settings = settingsFrom(options);
  const property = !settings.isAsync && findAsyncProperty(model, settings.validatorOptions);
  if (property) throw new TypeError(`fromClass: ${asyncAdvice(model, property)}`);

  const earlier = made.get(model) ?? [];
  const same = earlier.find((one) => isDeepStrictEqual(one.settings, settings));
  if (same) return same.step;
  const step = stepFor(model, settings);
  made.set(model, [...earlier, { settings, step }]);
  return step;
}
