import { fallbackMaker } from '../../converters/choices/choice';
import type { DateOptions } from '../../converters/date';
import type { LookupNodeOptions } from '../../converters/lookup';
import type { NumberNodeOptions } from '../../converters/number';
import type { OneOfNodeOptions } from '../../converters/one-of';
import type { ConvertNode, MakeDefault } from '../../plan/nodes';
import { union } from './combine';
import { compact, type Schema } from './schema';
import { enumOf, schemasOfDefault, schemasOfValues, type BigintForm } from './values';

const DIGITS: Schema = { type: 'string', pattern: '^-?[0-9]+$' };

const finite = (limit?: number): number | undefined => (Number.isFinite(limit) ? limit : undefined);

/** The results of `oneOf` or `lookup`, apart from the fallback. */
export function choicesOf({ name, options }: ConvertNode): readonly unknown[] | undefined {
  if (name === 'oneOf') return (options as OneOfNodeOptions).members;
  return name === 'lookup' ? Object.values((options as LookupNodeOptions).table) : undefined;
}

export function fallbackOf({ options }: ConvertNode): MakeDefault | undefined {
  return fallbackMaker(options);
}

/** For the converters whose canonical input is their own result. */
function plainSchema({ name, options }: ConvertNode): Schema {
  switch (name) {
    case 'number':
    case 'integer': {
      const { min, max } = options as NumberNodeOptions;
      return compact({ type: name, minimum: finite(min), maximum: finite(max) });
    }
    case 'string':
    case 'boolean':
      return { type: name };
    case 'uuid':
      return { type: 'string', format: 'uuid' };
    case 'date':
    case 'toIso':
      return { type: 'string', format: 'date-time' };
    case 'dateOnly':
      return { type: 'string', format: 'date' };
    // JSON has no bigint. A serializer that takes one writes its digits, with or without quotes.
    case 'bigint':
      return { anyOf: [DIGITS, { type: 'integer' }] };
    default:
      return {};
  }
}

export function converterInput(node: ConvertNode): Schema {
  const { name, options } = node;
  const { epoch } = options as DateOptions;
  if (epoch) return { type: 'number', description: `Unix time in ${epoch}` };
  switch (name) {
    case 'email':
      return { type: 'string', format: 'email' };
    case 'url':
      return { type: 'string', format: 'uri' };
    case 'json':
      return { type: 'string', contentMediaType: 'application/json' };
    case 'oneOf':
      return enumOf((options as OneOfNodeOptions).members);
    case 'lookup':
      return enumOf(Object.keys((options as LookupNodeOptions).table));
    default:
      return plainSchema(node);
  }
}

export function converterOutput(node: ConvertNode, bigint?: BigintForm): Schema {
  const choices = choicesOf(node);
  if (choices)
    return union([
      ...schemasOfValues(choices, bigint),
      ...schemasOfDefault(fallbackOf(node), bigint),
    ]);
  if (node.name === 'bigint' && bigint) return DIGITS;
  if (node.name === 'toEpoch') return { type: 'number' };
  // The formats `email` and `uri` are ASCII only, and these converters let accented text through.
  return ['email', 'url', 'join', 'toJson', 'toKey'].includes(node.name)
    ? { type: 'string' }
    : plainSchema(node);
}
