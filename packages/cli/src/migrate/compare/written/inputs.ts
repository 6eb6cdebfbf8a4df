/** The text of `inputs.ts` in the user's project. */
export const INPUTS = String.raw`
import type { Type, ValidationError, ValidationPipeOptions } from '@nestjs/common';
import { instanceToPlain, plainToInstance } from 'class-transformer';
import { getMetadataStorage } from 'class-validator';
import { around, valuesFor, type Random, type Rule } from './values{{extension}}';

export type Input = Record<string, unknown>;

/** What is known of a class beside its decorators. */
export interface Hints {
  properties?: string[];
  /** Valid values, by the key that a client sends, where the test finds none by itself. */
  examples?: Input;
}

export interface Generator {
  random: Random;
  options: ValidationPipeOptions;
  hintsOf(type: Type): Hints;
  /** The errors of the old class, or undefined if it threw something else. */
  errorsOf(type: Type, input: Input): Promise<ValidationError[] | undefined>;
}

interface Field {
  key: string;
  values: unknown[];
  valid: unknown[];
  hasRules: boolean;
}

const MIXED_INPUTS = 100;

/** The rules come from class-validator itself, and not from the tool that wrote the mapper. */
function rulesOf(type: Type): Map<string, Rule[]> {
  const storage = getMetadataStorage();
  const rules = new Map<string, Rule[]>();
  for (const found of storage.getTargetValidationMetadatas(type, '', false, false)) {
    const name = storage.getTargetValidatorConstraints(found.constraintCls)[0]?.name ?? found.type;
    const args = name.startsWith('conditional') ? [] : (found.constraints ?? []);
    const added = found.each ? [{ name, args }, { name: 'each', args: [] }] : [{ name, args }];
    rules.set(found.propertyName, [...(rules.get(found.propertyName) ?? []), ...added]);
  }
  return rules;
}

/** A @Transform may throw at a value that it does not expect. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** The key that a client sends, which @Expose({ name }) changes. */
function keyOf(type: Type, property: string): string {
  const instance = Object.assign(Object.create(type.prototype), { [property]: 'marker' });
  const plain = attempt(() => instanceToPlain(instance)) ?? {};
  return Object.keys(plain).find((key) => /^marker$/i.test(String(plain[key]))) ?? property;
}

async function fieldOf(type: Type, property: string, generator: Generator, parents: Type[]): Promise<Field> {
  const rules = rulesOf(type).get(property) ?? [];
  const key = keyOf(type, property);
  const { transformOptions } = generator.options;
  const fromObject = attempt(() => plainToInstance(type, { [key]: {} }, transformOptions)[property]);
  const nested: Type | undefined = fromObject && rulesOf(fromObject.constructor).size > 0 ? fromObject.constructor : undefined;
  const documented = Reflect.getMetadata('swagger/apiModelProperties', type.prototype, property);
  const examples = [generator.hintsOf(type).examples?.[key], documented?.example];

  let objects: unknown[] = nested ? [] : [{ undeclared: 1 }];
  if (nested && !parents.includes(nested)) {
    objects = (await inputsFor(nested, generator, [...parents, type])).inputs;
  }
  let values = [
    ...examples.filter((example) => example !== undefined),
    ...objects,
    ...valuesFor(rules, generator.random),
  ];

  const passing = async (candidates: unknown[], ignored?: RegExp) => {
    const passed: unknown[] = [];
    for (const value of candidates) {
      const errors = await generator.errorsOf(type, { [key]: value });
      const error = errors?.find((each) => each.property === property);
      const broken = Object.keys(error?.constraints ?? {}).filter((name) => !ignored?.test(name));
      if (errors && !broken.length && !error?.children?.length) passed.push(value);
    }
    return passed;
  };

  if (nested || rules.some(({ name }) => /array|^each$/i.test(name))) {
    const singles = values.map((value) => [value]);
    const items = (await passing(singles, /^array/)).flat();
    const limits = rules.flatMap(({ name, args }) => (/^array.*Size$/.test(name) ? args : []));
    const sizes = [2, ...limits.map(Number)].flatMap(around).filter((size) => size > 0);
    const listOf = (size: number) => Array.from({ length: size }, (_, at) => items[at % items.length]);
    const shortest = listOf(Math.min(...sizes));
    values.push(...sizes.map(listOf), [items[0], items[0]], ...singles);
    values.push(...singles.map((single) => [...shortest, ...single]));
  }

  // Left out, since the report names it: implicit conversion makes an empty list of any object.
  if (Array.isArray(fromObject)) {
    values = values.filter((value) => !value || typeof value !== 'object' || Array.isArray(value));
  }

  const valid = (await passing(values)).filter((value) => value !== null);
  return { key, values, valid, hasRules: rules.length > 0 };
}

/**
 * A valid input, that input with each value of each field in turn, and random mixtures.
 * Also returns the keys for which no valid value was found.
 */
export async function inputsFor(type: Type, generator: Generator, parents: Type[] = []): Promise<{ inputs: Input[]; untested: string[] }> {
  const { random, options } = generator;
  const declared = generator.hintsOf(type).properties ?? [];
  const properties = Array.from(new Set([...Array.from(rulesOf(type).keys()), ...declared]));
  const fields: Field[] = [];
  for (const property of properties) fields.push(await fieldOf(type, property, generator, parents));

  const inputOf = (choose: (field: Field) => unknown): Input =>
    Object.fromEntries(fields.map((field) => [field.key, choose(field)]));
  const valid = inputOf((field) => field.valid[0]);
  const varied = fields.flatMap(({ key, values }) =>
    [undefined, ...values].map((value) => ({ ...valid, [key]: value })),
  );
  const mixed = Array.from({ length: parents.length ? 0 : MIXED_INPUTS }, () =>
    inputOf((field) => {
      const values = random(10) ? field.valid : field.values;
      return random(8) ? values[random(values.length)] : undefined;
    }),
  );
  // Left out, since the report names it: without whitelist, only the class passes on undeclared keys.
  const undeclared = options.whitelist ? [{ ...valid, undeclared: 1 }] : [];

  return {
    inputs: [valid, {}, ...undeclared, ...varied, ...mixed],
    untested: fields.filter((field) => field.hasRules && !field.valid.length).map(({ key }) => key),
  };
}
`;
