import { toJsonSchema, type JsonSchemaOptions } from '@remold/core/contract';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import type { AnyStep } from '../../../types/rule';

export const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0', 'openapi-3.1'] as const;

const settings = {
  strictTypes: false,
  strictTuples: false,
  ownProperties: true,
  // Without this, Ajv overlooks a missing key whose name is empty.
  allErrors: true,
  code: { optimize: false },
};
const validators: Record<NonNullable<JsonSchemaOptions['target']>, Ajv> = {
  'draft-2020-12': new Ajv2020(settings),
  'draft-07': new Ajv(settings),
  'openapi-3.0': new Ajv({
    ...settings,
    discriminator: true,
    keywords: ['example', 'x-separator'],
  }),
  'openapi-3.1': new Ajv2020({ ...settings, discriminator: true, keywords: ['x-separator'] }),
};
for (const ajv of Object.values(validators)) formats.default(ajv);

/** The value after a trip through JSON. Ajv skips the key `__proto__`, so that gets another name. */
function sent(value: unknown): never {
  const text = JSON.stringify(value, (_, item) => (typeof item === 'symbol' ? 'symbol' : item));
  return JSON.parse(text.replaceAll('"__proto__"', '"proto"')) as never;
}

/** Ajv does not know the `exclusiveMinimum: true` of OpenAPI 3.0, so it gets the later form. */
function withNumericLimits(_: string, part: Record<string, unknown> | null): unknown {
  let schema = part;
  if (schema?.exclusiveMinimum === true) schema = { ...schema, exclusiveMinimum: schema.minimum };
  if (schema?.exclusiveMaximum === true) schema = { ...schema, exclusiveMaximum: schema.maximum };
  return schema;
}

/** Ajv throws on a `mapping`, and finds the tags in the cases instead. */
const withoutMapping = (key: string, part: { propertyName?: string } | null): unknown =>
  key === 'discriminator' ? { propertyName: part?.propertyName } : part;

/** Tells whether Ajv accepts a value's JSON form against the step's schema. */
export function validatorOf(
  step: AnyStep,
  options: JsonSchemaOptions = {},
): (value: unknown) => boolean {
  const { target = 'draft-2020-12' } = options;
  const schema = JSON.parse(JSON.stringify(sent(toJsonSchema(step, options))), withoutMapping);
  const validate = validators[target].compile(
    target === 'openapi-3.0' ? JSON.parse(JSON.stringify(schema), withNumericLimits) : schema,
  );
  return (value) => validate(sent(value)) as boolean;
}
