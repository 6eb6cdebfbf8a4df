import { isTemplate, parseObject, parseStep } from '../parse/parse';
import { redactedNode, wrap } from '../steps/combinators/wrapper/wrapper';
import { malformed } from '../parse/parts/scope';
import type { MapperFunction } from '../types/mapper';
import type { MapperOptions } from '../types/options';
import { createMapper } from './create-mapper';

/** Every option, with its allowed values if it is an enum. */
const CHOICES: Record<keyof MapperOptions, unknown[] | undefined> = {
  sourceCase: ['snake', 'camel', 'pascal', 'kebab', 'constant'],
  missing: ['error', 'omit'],
  absent: ['omit', 'undefined', 'null'],
  unknownKeys: ['ignore', 'error'],
  convert: [true, false],
  into: undefined,
  redact: undefined,
  name: undefined,
  description: undefined,
  docs: undefined,
};

function checkOptions(options: MapperOptions): void {
  for (const [name, value] of Object.entries(options)) {
    // A misspelt `redact` would let values into the log.
    if (!(name in CHOICES)) malformed([], `there is no option ${name}`);
    const choices = CHOICES[name as keyof MapperOptions];
    const isCallback = name === 'unknownKeys' && typeof value === 'function';
    if (choices && value !== undefined && !isCallback && !choices.includes(value)) {
      malformed([], `the option ${name} must be one of ${choices.join(', ')}`);
    }
  }
}

/**
 * Makes a mapper from a template in the shape of the result, or from one step such as `variant`.
 *
 * @example
 * const toUser = mapper(
 *   { id: string, city: ['address?.city', string], joinedAt: date },
 *   { sourceCase: 'snake' },
 * );
 * toUser({ id: 7, joined_at: '2026-01-02' }); // { id: '7', joinedAt: Date }
 */
export const mapper: MapperFunction = (template: unknown, given?: MapperOptions) => {
  const options = { ...given };
  const { into, redact, name, description, docs } = options;
  checkOptions(options);
  if (into && (typeof into !== 'function' || !isTemplate(template))) {
    malformed([], 'the option into needs a class, and a template to fill it');
  }
  if (docs && !isTemplate(template)) malformed([], 'the option docs needs a template');
  const scope = { at: [], options };
  let plan = isTemplate(template)
    ? parseObject(template, scope, { into, docs })
    : parseStep(template, scope);
  if (description) plan = wrap(plan, { kind: 'annotated', annotations: { description } });
  if (redact) plan = redactedNode(plan);
  if (name) plan = wrap(plan, { kind: 'named', name });
  return createMapper(plan) as never;
};
