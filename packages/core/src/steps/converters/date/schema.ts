import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode } from '../../../plan/converters';

const MOMENT: Schema = { type: 'string', format: 'date-time' };
const DAY: Schema = { type: 'string', format: 'date' };

/** Not a `date-time`, which needs an offset. */
const LOCAL_TIME: Schema = {
  type: 'string',
  pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}(:[0-9]{2}(\\.[0-9]{3})?)?$',
};

const EPOCH: Schema = { type: 'number' };

export const dateSchema: SchemaRules<ConvertNode<'date'>> = {
  input: ({ options }) => (options.epoch ? EPOCH : MOMENT),
  output: () => MOMENT,
};

export const dateOnlySchema: SchemaRules<ConvertNode<'dateOnly'>> = {
  input: ({ options }) => (options.epoch ? EPOCH : DAY),
  output: () => DAY,
};

export const toIsoSchema: SchemaRules<ConvertNode<'toIso'>> = {
  input: () => MOMENT,
  output: ({ options }) => (options.isLocal ? LOCAL_TIME : MOMENT),
};

export const toEpochSchema: SchemaRules<ConvertNode<'toEpoch'>> = {
  input: () => ({}),
  output: () => EPOCH,
};
