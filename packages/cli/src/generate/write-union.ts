import { isList, resolve, type Discriminator, type Schema, type SchemaOf } from '../spec/model';
import { branchesOf, findDiscriminator, isObject, isUnknown, mayCopyKeys } from './branches';
import { scalarOf } from './scalars';
import type { Scope } from './scope';
import { warnOfSharedKeys } from './shared-keys';
import type { Marked } from './sides/side';
import { literal, pathTo, propertyKey } from './text';
import type { StepWriter } from './write-step';

/** Whether the branch itself rejects an unlisted value under `key`. */
function checksTag({ scope: { spec } }: StepWriter, branch: Schema, key: string): boolean {
  const object = resolve(spec, branch);
  const tag = object.kind === 'object' && object.properties.find((one) => one.key === key);
  return !!tag && resolve(spec, tag.schema).kind === 'enum';
}

function writeVariant(writer: StepWriter, tag: Discriminator, branches: Marked[]): string {
  const { scope } = writer;
  const { key, cases, untagged = [] } = tag;
  const steps = [...cases].map(([value, one]) => `${propertyKey(value)}: ${writer.bareStep(one)}`);
  const variant = (...otherwise: string[]): string =>
    scope.call('variant', pathTo(key), `{\n${steps.join(',\n')}}`, ...otherwise);

  const unlisted = branches.filter((one) => one.isUnlisted).map((one) => writer.bareStep(one));
  const [withoutTag] = writeRivals(writer, untagged);
  if (withoutTag === undefined) return variant(...unlisted);
  // The fallback of `variant` receives unlisted tags as well as missing ones.
  const refusesUnlisted = untagged.every((one) => checksTag(writer, one, key));
  const missing = refusesUnlisted
    ? withoutTag
    : scope.call('pipe', noTagCheck(scope, tag), withoutTag);
  return variant(unlisted.length ? scope.call('either', missing, ...unlisted) : missing);
}

function noTagCheck(scope: Scope, { key, cases }: Discriminator): string {
  const message = `${key} must be one of ${[...cases.keys()].map(literal).join(', ')}`;
  const hasNoTag = `(value: unknown) => (Object(value)[${literal(key)}] ?? null) === null`;
  return scope.call('check', hasNoTag, literal(message), "{ reason: 'not_a_member' }");
}

/** At most one step, for branches that could match the same value: `bestFit` if they differ. */
function writeRivals(writer: StepWriter, rivals: Schema[], merges = false): string[] {
  if (rivals.length < 2) return rivals.map((branch) => writer.bareStep(branch));
  const steps = new Set(rivals.map((one) => writer.bareStep(one)));
  if (steps.size === 1) return [...steps];
  const list = `[${[...steps].join(', ')}]`;
  return [writer.scope.call('bestFit', list, ...(merges ? ['{ merge: true }'] : []))];
}

function writeObjects(writer: StepWriter, objects: Schema[], union: SchemaOf<'union'>): string[] {
  const { spec } = writer.scope;
  const discriminator = objects.length > 1 && findDiscriminator(spec, objects);
  if (discriminator) return [writeVariant(writer, discriminator, objects)];

  const isOpen = (branch: Schema): boolean => mayCopyKeys(spec, branch);
  // The first branch wins a tie, so prefer closed objects: they rename and convert their keys.
  const ordered = [...objects.filter((one) => !isOpen(one)), ...objects.filter(isOpen)];
  const merges = union.inclusive && !objects.some(isOpen);
  if (merges) warnOfSharedKeys(writer.scope, objects, union.place);
  return writeRivals(writer, ordered, merges);
}

/** Strict steps come first, so a value that already matches a branch is not converted. */
function writeScalars(writer: StepWriter, scalars: Schema[], readsText = false): string[] {
  const { scope } = writer;
  if (scalars.length < 2) return writeRivals(writer, scalars);
  const targetOf = (branch: Schema): Schema => resolve(scope.spec, branch);
  const plain = scalars.map(targetOf).filter((target) => scalarOf(target)?.isPlain);
  const whole = new Set<string>(plain.filter(({ limits }) => !limits).map(({ kind }) => kind));
  const needed = plain.filter(({ kind }) => kind !== 'integer' || !whole.has('number'));

  const enums = scalars.filter((branch) => targetOf(branch).kind === 'enum');
  const values = enums
    .flatMap((branch) => (targetOf(branch) as SchemaOf<'enum'>).values)
    .filter((value) => !whole.has(typeof value));
  const listed = enums.slice(0, values.length ? 1 : 0).map((first): Schema => {
    return enums.length > 1 ? { ...first, kind: 'enum', values: [...new Set(values)] } : first;
  });
  const formatsOf = (type: string): Schema[] =>
    scalars.filter((branch) => {
      const scalar = scalarOf(targetOf(branch));
      return scalar?.type === type && !scalar.isPlain;
    });
  const texts = whole.has('string') ? [] : formatsOf('string');
  // `boolean` would accept a 0 or 1 that the number branch has rejected.
  const fromText = (target: Schema): string =>
    target.kind === 'boolean' ? scope.call('oneOf', '[true, false]') : writer.scalar(target);
  const steps = [
    ...needed.map((target) => writer.scalar(target, { strict: true })),
    ...writeRivals(writer, [...listed, ...texts, ...formatsOf('Date')]),
    ...(readsText ? needed.filter(({ kind }) => kind !== 'string').map(fromText) : []),
  ];
  return [...new Set(steps)];
}

export function writeUnion(writer: StepWriter, union: Marked & { kind: 'union' }): string {
  const { scope } = writer;
  const { spec } = scope;
  if (union.discriminator) return writeVariant(writer, union.discriminator, union.branches);
  if (isUnknown(spec, union)) {
    const keyword = union.inclusive ? 'anyOf' : 'oneOf';
    scope.warn(union.place, `a branch of "${keyword}" takes any value, so the type is unknown`);
    return scope.core('asIs');
  }
  const branches = branchesOf(spec, union);
  const objects = branches.filter((branch) => isObject(spec, branch));
  const lists = branches.filter((one) => isList(resolve(spec, one)));
  const scalars = branches.filter((one) => !objects.includes(one) && !lists.includes(one));

  // Scalars, lists and objects never match each other's values, so `either` is enough.
  const steps = [
    ...writeScalars(writer, scalars, union.readsText),
    ...writeRivals(writer, lists),
    ...writeObjects(writer, objects, union),
  ];
  return steps.length > 1 ? scope.call('either', ...steps) : (steps[0] as string);
}
