import type { SchemaRules } from '../../../contract/json-schema/parts/rules';
import type { Schema } from '../../../contract/json-schema/parts/schema';
import type { ConvertNode, DateOptions } from '../../../plan/converters';
import { createState } from '../../../plan/run';
import { instanceText } from '../convert/instance-text';

const MOMENT: Schema = { type: 'string', format: 'date-time' };
const DAY: Schema = { type: 'string', format: 'date' };

/** Not a `date-time`, which needs an offset. */
const LOCAL_TIME: Schema = {
  type: 'string',
  pattern: '^[0-9]{4}-[0-9]{2}-[0-9]{2}T[0-9]{2}:[0-9]{2}(:[0-9]{2}(\\.[0-9]{3})?)?$',
};

function epochSchema({ epoch }: DateOptions): Schema | undefined {
  return epoch && { type: 'number', description: `Unix time in ${epoch}` };
}

/** JSON Schema has no keyword for the limits of a date, so they go into the description. */
function withinLimits(
  schema: Schema,
  { options, convert }: ConvertNode<'date' | 'dateOnly'>,
): Schema {
  const note = (start: string, limit: unknown): string | undefined => {
    if (limit === undefined) return undefined;
    const read = convert(limit, createState());
    return `${start} ${instanceText(read) ?? String(read)}`;
  };
  const notes = [note('Not before', options.min), note('Not after', options.max)].filter(Boolean);
  if (!notes.length) return schema;
  return {
    ...schema,
    description: `${[schema.description, ...notes].filter(Boolean).join('. ')}.`,
  };
}

export const dateSchema: SchemaRules<ConvertNode<'date'>> = {
  input: (node) => withinLimits(epochSchema(node.options) ?? MOMENT, node),
  output: (node) => withinLimits(MOMENT, node),
};

export const dateOnlySchema: SchemaRules<ConvertNode<'dateOnly'>> = {
  input: (node) => withinLimits(epochSchema(node.options) ?? DAY, node),
  output: (node) => withinLimits(DAY, node),
};

export const toIsoSchema: SchemaRules<ConvertNode<'toIso'>> = {
  input: () => MOMENT,
  output: ({ options }) => (options.isLocal ? LOCAL_TIME : MOMENT),
};

export const toEpochSchema: SchemaRules<ConvertNode<'toEpoch'>> = {
  input: () => ({}),
  output: () => ({ type: 'number' }),
};
