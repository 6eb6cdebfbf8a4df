import { js } from '../../code/code';
import type { FastTest } from '../../code/unit';

export const isAlreadyBoolean: FastTest<'boolean'> = (_script, _options, value) =>
  js`typeof ${value} === 'boolean'`;
