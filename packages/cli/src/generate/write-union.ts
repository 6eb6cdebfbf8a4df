import { resolve, type Discriminator, type Schema, type SchemaOf } from '../spec/model';
import { branchesOf, findDiscriminator, isObject } from './branches';
import { scalarOf } from './scalars';
import { pathTo, propertyKey } from './text';
import type { StepWriter } from './write-step';
import { isUnknown } from './write-type';

function writeVariant(writer: StepWriter, { key, cases }: Discriminator): string {
  const steps = [...cases].map(([tag, one]) => `${propertyKey(tag)}: ${writer.bareStep(one)}`);
  return writer.scope.call('variant', pathTo(key), `{\n${steps.join(',\n')}}`);
}

/** One step for branches that may all take the same value. */
function writeRivals(writer: StepWriter, rivals: Schema[], merges = false): string[] {
  if (rivals.length < 2) return rivals.map((branch) => writer.bareStep(branch));
  const steps = new Set(rivals.map((one) => writer.detached((inner) => inner.bareStep(one))));
  if (steps.size === 1) return [...steps];
  const list = `[${[...steps].join(', ')}]`;
  return [`${writer.scope.helper('bestFit')}(${list}${merges ? ', { merge: true }' : ''})`];
}

function writeObjects(writer: StepWriter, objects: Schema[], inclusive: boolean): string[] {
  const { spec } = writer.scope;
  const discriminator = objects.length > 1 && findDiscriminator(spec, objects);
  if (discriminator) return [writeVariant(writer, discriminator)];

  const isOpen = (branch: Schema): boolean => {
    const target = resolve(spec, branch);
    return target.kind === 'object' && target.additional !== undefined;
  };
  // In a tie the first wins, and a key that is declared gets its name and its type.
  const ordered = [...objects.filter((one) => !isOpen(one)), ...objects.filter(isOpen)];
  return writeRivals(writer, ordered, inclusive && !objects.some(isOpen));
}

/** Steps that convert nothing come first, so that a value that one of them takes stays as it is. */
function writeScalars(writer: StepWriter, scalars: Schema[]): string[] {
  const { scope } = writer;
  if (scalars.length < 2) return writeRivals(writer, scalars);
  const targetOf = (branch: Schema): Schema => resolve(scope.spec, branch);
  const plain = new Set(
    scalars.flatMap((branch) => {
      const scalar = scalarOf(targetOf(branch));
      return scalar?.isPlain ? [scalar.converter] : [];
    }),
  );
  if (plain.has('number')) plain.delete('integer');

  const enums = scalars.filter((branch) => targetOf(branch).kind === 'enum');
  const values = enums
    .flatMap((branch) => (targetOf(branch) as SchemaOf<'enum'>).values)
    .filter((value) => !plain.has(typeof value));
  const listed = enums.slice(0, values.length ? 1 : 0).map((first): Schema => {
    return enums.length > 1 ? { ...first, kind: 'enum', values: [...new Set(values)] } : first;
  });
  const formatsOf = (type: string): Schema[] =>
    scalars.filter((branch) => {
      const scalar = scalarOf(targetOf(branch));
      return scalar?.type === type && !scalar.isPlain;
    });
  const texts = plain.has('string') ? [] : formatsOf('string');
  return [
    ...[...plain].map((converter) => `${scope.core(converter)}.strict`),
    ...writeRivals(writer, [...listed, ...texts, ...formatsOf('Date')]),
  ];
}

export function writeUnion(writer: StepWriter, union: SchemaOf<'union'>): string {
  const { scope } = writer;
  const { spec } = scope;
  if (union.discriminator) return writeVariant(writer, union.discriminator);
  if (isUnknown(scope, union)) {
    const keyword = union.inclusive ? 'anyOf' : 'oneOf';
    scope.warn(union.place, `a branch of "${keyword}" takes any value, so the type is unknown`);
    return scope.helper('unchanged');
  }
  const branches = branchesOf(spec, union);
  const objects = branches.filter((branch) => isObject(spec, branch));
  const lists = branches.filter((one) => ['array', 'tuple'].includes(resolve(spec, one).kind));
  const scalars = branches.filter((one) => !objects.includes(one) && !lists.includes(one));

  // No step takes a value from another of these three groups.
  const steps = [
    ...writeScalars(writer, scalars),
    ...writeRivals(writer, lists),
    ...writeObjects(writer, objects, union.inclusive),
  ];
  return steps.length > 1 ? scope.call('either', ...steps) : (steps[0] as string);
}
