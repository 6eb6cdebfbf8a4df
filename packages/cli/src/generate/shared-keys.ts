import { resolve, type Schema } from '../spec/model';
import { within } from '../spec/walk';
import { isObject } from './branches';
import { fieldsOf, type Field } from './names';
import type { Scope } from './scope';

/** `anyOf` branches are merged by key, so if two produce the same key, one value is lost. */
export function warnOfSharedKeys({ spec, warn }: Scope, branches: Schema[], place: string): void {
  const keysOf = (schema: Schema): string[] => {
    if (schema.kind === 'object') return schema.properties.map(({ key }) => key);
    return schema.kind === 'ref' && isObject(spec, schema) ? [schema.name] : [];
  };
  const keysUnder = ({ schema }: Field): string => within(schema).flatMap(keysOf).sort().join();
  const differ = (one: Field, other: Field): boolean => {
    const [ours, theirs] = [keysUnder(one), keysUnder(other)];
    return one.key !== other.key || (!!ours && !!theirs && ours !== theirs);
  };

  const byName = new Map<string, Field[]>();
  for (const branch of branches.map((one) => resolve(spec, one))) {
    for (const field of branch.kind === 'object' ? fieldsOf(branch.properties) : [])
      byName.set(field.name, [...(byName.get(field.name) ?? []), field]);
  }
  for (const [name, fields] of byName) {
    if (!fields.some((one) => fields.some((other) => differ(one, other)))) continue;
    warn(
      place,
      `the branches of "anyOf" differ under "${name}"; a value that fits several keeps only what the best one reads there`,
    );
  }
}
