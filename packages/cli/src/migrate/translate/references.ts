// Writes the step for a class that another one contains.
import type { ClassModel } from '../model';
import { classesIn, isValidator, membersOfClass } from './members';
import { RULES } from './rule-table';
import { returnedBy } from './values';
import { objectCode, type Writer } from './writer';

export const mapperName = ({ name }: ClassModel): string => `to${name}`;

function containedIn(model: ClassModel): ClassModel[] {
  const named = model.properties.flatMap(({ designType, decorators }) => [
    ...(typeof designType === 'string' ? [] : [designType]),
    ...decorators
      .flatMap(({ args: [first] }) =>
        returnedBy(first?.kind === 'object' ? first.entries.type : first),
      )
      .flatMap((type) => (type?.kind === 'array' ? type.items : type))
      .flatMap((type) => (type?.kind === 'class' ? type.target : [])),
  ]);
  return [...classesIn(model.base), ...named];
}

/** A class, and all that it extends or contains at any depth. */
export function reachedFrom(model: ClassModel): ClassModel[] {
  const reached = new Set([model]);
  for (const one of reached) for (const next of containedIn(one)) reached.add(next);
  return [...reached];
}

/** Only a validator of the project's own can be async. */
function mayBeAsync(model: ClassModel): boolean {
  return reachedFrom(model)
    .flatMap(membersOfClass)
    .flatMap(({ decorators }) => decorators)
    .some((one) =>
      isValidator(one)
        ? !Object.hasOwn(RULES, one.name) && /^Validate(By|Promise)?$/.test(one.name)
        : !['class-transformer', '@nestjs/swagger'].includes(one.from ?? ''),
    );
}

function fromClassCode(target: ClassModel, writer: Writer): string {
  const { transform, whitelist, forbidNonWhitelisted, implicitConversion } = writer.options.pipe;
  const options = objectCode({
    transform: transform ? undefined : 'false',
    whitelist: whitelist ? undefined : 'false',
    forbidNonWhitelisted: forbidNonWhitelisted ? 'true' : undefined,
    transformOptions: implicitConversion ? '{ enableImplicitConversion: true }' : undefined,
    async: mayBeAsync(target) ? 'true' : undefined,
  });
  return writer.call('fromClass', writer.beside(target, target.name), options);
}

export function referenceTo(target: ClassModel, writer: Writer): string {
  const { model, options } = writer;
  const step = options.isConverted(target)
    ? writer.beside(target, mapperName(target))
    : fromClassCode(target, writer);
  if (reachedFrom(target).includes(model)) {
    // Without a return type, the compiler cannot infer the type of a mapper that refers to itself.
    writer.imports.push({ name: 'Step', from: '@remold/core', typeOnly: true });
    return writer.call('lazy', `(): Step => ${step}`);
  }
  if (target.file === model.file && target.line > model.line)
    return writer.call('lazy', `() => ${step}`);
  writer.needs.push(target);
  return step;
}
