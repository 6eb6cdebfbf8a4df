import { quote } from '../../errors/format';
import { isPlainObject, type Fields } from '../../engines/closures/property';
import { malformed } from '../../parse/parts/scope';
import type { MapperOptions } from '../../types/options';
import type { AnyStep } from '../../types/rule';
import { checkedOptions, type OptionKinds } from './options';
import { readTemplate } from './read-template';

/** Only the types are checked here; `mapper` checks the values. */
const MAPPER_OPTIONS: OptionKinds = {
  sourceCase: 'text',
  missing: 'text',
  absent: 'text',
  unknownKeys: 'text',
  convert: 'true or false',
  redact: 'true or false',
  name: 'text',
};

/** Reads `{ remold: 2, options, template }`. */
export function readFile(
  { remold: format, options = {}, template, ...others }: Fields & { readonly remold: number },
  steps: Readonly<Record<string, AnyStep>>,
): { template: AnyStep; options: MapperOptions } {
  if (format > 2) malformed([], `the file has format ${format}, which needs a later remold`);
  if (format !== 2) malformed([], '"remold" must be 2; a file of format 1 has no number');
  for (const key of Object.keys(others))
    malformed([], `a file has no key ${quote(key)}; it has remold, options, template`);
  if (!isPlainObject(template)) malformed([], 'the file needs an object under "template"');
  return {
    options: checkedOptions('the file', options, MAPPER_OPTIONS, []),
    template: readTemplate(template, steps),
  };
}
