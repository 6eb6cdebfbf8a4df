import { isDeepStrictEqual } from 'node:util';
import type { Schema, SchemaOf, Spec, Schemas, Side } from '../../spec/model';
import { leadingTo, mapChildren, reachedFrom } from '../../spec/walk';
import { Namer, type Names } from '../names';
import type { Warn } from '../../spec/warnings';
import { settleLimitsAndDefaults } from './limits-and-defaults';
import { openEnums } from './open-enums';
import { messagesIn, type Message } from './operations';
import { withhold, type Part } from './withhold';

export interface ResponseOptions {
  limits?: boolean;
  openEnums?: boolean;
}

/** Everything to generate: a type and a mapper for each of `spec.schemas`. */
export interface Contents {
  spec: Spec;
  names: ReadonlyMap<string, Names>;
  /** The schemas whose mappers also accept `undefined`. */
  optional: ReadonlySet<string>;
  /** The messages that get no mapper: what a client sends, and those that only name a schema. */
  undeclared: Schemas;
}

function readAs(
  spec: Spec,
  side: Side,
  options: ResponseOptions,
  warn: Warn,
): { schemas: Schemas; parts: ReadonlyMap<string, Part> } {
  const opened = options.openEnums ? { ...spec, schemas: openEnums(spec) } : spec;
  const { schemas, parts } = withhold(opened, side, warn);
  return { parts, schemas: settleLimitsAndDefaults({ ...spec, schemas }, side, !!options.limits) };
}

export const isAlias = (schema: Schema): schema is SchemaOf<'ref'> =>
  schema.kind === 'ref' && !schema.nullable && !schema.limits;

/** Derives response and request schemas. One that is the same for both is declared once. */
export function readBothSides(
  spec: Spec,
  options: ResponseOptions,
  warn: Warn,
  clientMessages: Message[] = [],
): Contents {
  const own = messagesIn(spec, warn);
  const messages = new Map([...own, ...clientMessages].map((one) => [one.key, one]));
  const keysOn = (side: Side): string[] =>
    [...messages].filter(([, message]) => message.side === side).map(([key]) => key);
  const all = new Map(spec.schemas);
  for (const [key, { schema }] of messages) all.set(key, schema);
  const only = (keys: string[]): Spec => {
    const reached = reachedFrom(all, keys);
    return { ...spec, schemas: new Map([...all].filter(([key]) => reached.has(key))) };
  };
  const answered = only([...spec.schemas.keys(), ...keysOn('response')]);
  const responses = readAs(answered, 'response', options, warn);
  const requests = readAs(only(keysOn('request')), 'request', { limits: true }, warn);

  const differing = leadingTo(
    requests.schemas,
    [...requests.schemas]
      .filter(([key, schema]) => !isDeepStrictEqual(schema, responses.schemas.get(key)))
      .map(([key]) => key),
  );
  const inputKey = (key: string): string =>
    spec.schemas.has(key) && differing.has(key) ? `\0input ${key}` : key;
  const referToInputs = (schema: Schema): Schema =>
    schema.kind === 'ref'
      ? { ...schema, name: inputKey(schema.name) }
      : mapChildren(schema, referToInputs);

  const sent = reachedFrom(requests.schemas, keysOn('request'));
  const inputs = [...requests.schemas].filter(([key]) => sent.has(key) && differing.has(key));
  const declared = new Map(responses.schemas);
  for (const [key, schema] of inputs) declared.set(inputKey(key), referToInputs(schema));

  const namer = new Namer(spec, warn);
  const undeclared = new Map<string, Schema>();
  const undeclare = (key: string): void => {
    undeclared.set(key, declared.get(key) as Schema);
    declared.delete(key);
  };
  for (const { key, preferred, place, side, isOptional } of own) {
    const schema = declared.get(key) as Schema;
    const isNamed = isAlias(schema) && !isOptional && spec.schemas.has(schema.name);
    // If the operation only aliases a schema of the same name, declare the schema alone.
    if (isNamed && namer.stemOf(schema.name) === preferred) undeclare(key);
    else namer.addForOperation(key, preferred, place, side);
  }
  for (const [key, { place }] of inputs) {
    if (spec.schemas.has(key))
      namer.addForOperation(inputKey(key), `${namer.stemOf(key)}Input`, place, 'request');
  }
  for (const [key, { preferred, side }] of [...messages].slice(own.length)) {
    if (side === 'request' || isAlias(declared.get(key) as Schema)) undeclare(key);
    else namer.add(key, preferred);
  }
  for (const [key, { owner }] of [...responses.parts, ...requests.parts]) {
    const stem = undeclared.has(owner) ? messages.get(owner)?.preferred : namer.stemOf(owner);
    namer.add(key, `${stem}Part`);
  }

  // The named schemas come first, then each operation's mappers together.
  const order = [...spec.schemas.keys(), ...messages.keys(), ...declared.keys()].filter((key) =>
    declared.has(key),
  );
  return {
    spec: { ...spec, schemas: new Map(order.map((key) => [key, declared.get(key) as Schema])) },
    names: namer.names,
    undeclared,
    optional: new Set([...messages].filter(([, one]) => one.isOptional).map(([key]) => key)),
  };
}
