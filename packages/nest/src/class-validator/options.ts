import type { ClassTransformOptions } from 'class-transformer';
import type { ValidatorOptions } from 'class-validator';

const VALIDATOR_OPTIONS = [
  'always',
  'dismissDefaultMessages',
  'forbidNonWhitelisted',
  'forbidUnknownValues',
  'groups',
  'skipMissingProperties',
  'skipNullProperties',
  'skipUndefinedProperties',
  'stopAtFirstError',
  'strictGroups',
] as const;

const OPTIONS = [...VALIDATOR_OPTIONS, 'async', 'transform', 'transformOptions', 'whitelist'];

/** The options of `ValidationPipe` that decide what is valid and what is returned. */
export interface FromClassOptions extends Pick<
  ValidatorOptions,
  (typeof VALIDATOR_OPTIONS)[number]
> {
  /** Removes the keys that have no validation decorator. Unlike the pipe's, it is on by default. */
  readonly whitelist?: boolean;
  /** `false` returns a plain object instead of an instance. Unlike the pipe's, it is on by default. */
  readonly transform?: boolean;
  readonly transformOptions?: ClassTransformOptions;
  /** Awaits async constraints, which makes the mapper async. */
  readonly async?: boolean;
}

export interface Settings {
  readonly isAsync: boolean;
  readonly validatorOptions: ValidatorOptions;
  readonly transformOptions: ClassTransformOptions | undefined;
  /** Without `transform`, the pipe returns its input, unless it has an option for the validator. */
  readonly returns: 'instance' | 'plain' | 'input';
}

export function settingsFrom(options: FromClassOptions): Settings {
  const stray = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (stray !== undefined) throw new TypeError(`fromClass: there is no option ${stray}`);

  const { async = false, transform = true, whitelist = true, transformOptions, ...rest } = options;
  const untransformed = whitelist || Object.keys(rest).length ? 'plain' : 'input';
  return {
    isAsync: async,
    validatorOptions: {
      ...rest,
      whitelist,
      forbidUnknownValues: rest.forbidUnknownValues ?? false,
    },
    transformOptions,
    returns: transform ? 'instance' : untransformed,
  };
}
