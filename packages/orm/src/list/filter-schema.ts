import { toJsonSchema, type Annotations } from '@remold/core/contract';
import type { Column } from './column';
import { LIST_LIMITS, operatorsOf, valueStep } from './operators';

function objectOf(properties: readonly (readonly [string, unknown])[]): Annotations {
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    additionalProperties: false,
  };
}

function schemaOf(column: Column): Annotations {
  const value: Record<string, unknown> = { ...toJsonSchema(valueStep(column), { io: 'input' }) };
  delete value.$schema;
  const { min: minItems, max: maxItems } = LIST_LIMITS;
  const special: Record<string, unknown> = {
    in: { type: 'array', items: value, minItems, maxItems },
    null: { type: 'boolean' },
  };
  const operators = operatorsOf(column).map((name) => [name, special[name] ?? value] as const);
  return { anyOf: [value, objectOf(operators)] };
}

/** The JSON Schema of `filter`: for each name, a value or an object of operators. */
export function filterSchema(columns: readonly Column[]): Annotations {
  return {
    ...objectOf(columns.map((column) => [column.field.name, schemaOf(column)])),
    description: 'Conditions that all apply, as in filter[name]=value or filter[name][ne]=value.',
  };
}
