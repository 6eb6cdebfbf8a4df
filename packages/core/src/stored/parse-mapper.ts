import { mapper } from '../mapper/mapper';
import { malformed } from '../parse/parts/scope';
import type { Mapper } from '../types/mapper';
import type { MapperOptions } from '../types/options';
import { readFile } from './format-2/read-file';
import { hasFormatNumber } from './format-number';
import { parseTemplate, type ParseTemplateOptions } from './parse-template';

export interface ParseMapperOptions extends ParseTemplateOptions {
  /** Mapper options in addition to the file's. One that contradicts the file is an error. */
  readonly options?: MapperOptions;
}

function combined(stored: MapperOptions, given: MapperOptions): MapperOptions {
  for (const name of Object.keys(stored) as (keyof MapperOptions)[]) {
    if (given[name] !== undefined && given[name] !== stored[name])
      malformed([], `the file and the caller give the option ${name} different values`);
  }
  return { ...given, ...stored };
}

/**
 * Makes a mapper from a template file of any format, parsed from JSON or YAML. It runs no code from
 * the data, and throws a `TypeError` that names the key if the data is malformed.
 *
 * @example
 * const toEvent = parseMapper({
 *   remold: 2,
 *   options: { sourceCase: 'snake' },
 *   template: { type: { $constant: 'event' }, createdAt: '$date' },
 * });
 */
export function parseMapper(
  data: unknown,
  { steps = {}, options = {} }: ParseMapperOptions = {},
): Mapper<unknown> {
  const file = hasFormatNumber(data)
    ? readFile(data, steps)
    : { template: parseTemplate(data, { steps }), options: {} };
  return mapper(file.template, combined(file.options, options));
}
