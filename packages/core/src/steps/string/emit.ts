import { js } from '../../code/code';
import type { FastTest } from '../../code/unit';

export const isAlreadyString: FastTest<'string'> = (_script, _options, value) =>
  js`typeof ${value} === 'string'`;
