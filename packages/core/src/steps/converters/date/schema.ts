import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode, DateOptions } from '../../../plan/converters';

const MOMENT: Schema = { type: 'string', format: 'date-time' };
const DAY: Schema = { type: 'string', format: 'date' };

function epochSchema({ epoch }: DateOptions): Schema | undefined {
  return epoch && { type: 'number', description: `Unix time in ${epoch}` };
}

export const dateSchema: SchemaRules<ConvertNode<'date'>> = {
  input: ({ options }) => epochSchema(options) ?? MOMENT,
  output: () => MOMENT,
};

export const dateOnlySchema: SchemaRules<ConvertNode<'dateOnly'>> = {
  input: ({ options }) => epochSchema(options) ?? DAY,
  output: () => DAY,
};

export const toIsoSchema: SchemaRules<ConvertNode<'toIso'>> = {
  input: () => MOMENT,
  output: () => MOMENT,
};

export const toEpochSchema: SchemaRules<ConvertNode<'toEpoch'>> = {
  input: () => ({}),
  output: () => ({ type: 'number' }),
};
