import { types } from 'node:util';
import type { Type } from '@nestjs/common';
import {
  getMetadataStorage,
  Validator,
  type ValidationError,
  type ValidatorOptions,
} from 'class-validator';
// @ts-expect-error The package keeps the types of this file in another folder.
import { ValidationExecutor as UntypedExecutor } from 'class-validator/cjs/validation/ValidationExecutor.js';
import type { ValidationExecutor } from 'class-validator/types/validation/ValidationExecutor.js';

const Executor = UntypedExecutor as typeof ValidationExecutor;

/**
 * Runs every constraint, and returns a promise only if one of them did. The public functions cannot
 * do that: `validate` is always async, and `validateSync` counts an async constraint as passed.
 */
export function runConstraints(
  instance: object,
  options: ValidatorOptions,
): ValidationError[] | Promise<ValidationError[]> {
  const executor = new Executor(new Validator(), options);
  const errors: ValidationError[] = [];
  executor.execute(instance, undefined as never, errors);
  const finish = (): ValidationError[] => executor.stripEmptyErrors(errors);
  const pending = executor.awaitingPromises;
  return pending.length ? Promise.all(pending).then(finish) : finish();
}

/** A property of the class itself whose constraint is visibly async, without running it. */
export function findAsyncProperty(
  model: Type,
  { always = false, strictGroups = false, groups }: ValidatorOptions,
): string | undefined {
  const storage = getMetadataStorage();
  return storage
    .getTargetValidationMetadatas(model, model.name, always, strictGroups, groups)
    .find(({ constraintCls }) =>
      storage
        .getTargetValidatorConstraints(constraintCls)
        .some(({ async, target }) => async || types.isAsyncFunction(target.prototype.validate)),
    )?.propertyName;
}
