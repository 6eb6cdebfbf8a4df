import { js } from '../../../engines/codegen/code/code';
import type { FastTest } from '../../../engines/codegen/code/unit';

export const isAlreadyBoolean: FastTest<'boolean'> = (_script, _options, value) =>
  js`typeof ${value} === 'boolean'`;
