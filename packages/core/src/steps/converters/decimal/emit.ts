import { js } from '../../../engines/codegen/code/code';
import type { FastTest } from '../../../engines/codegen/code/unit';

/** Excludes very long text, and anything that starts with `-0`, because `-0.0` must lose its sign. */
const PLAIN = /^(?:0|-?[1-9]\d{0,99})(?:\.\d{1,99})?$/;

export const isAlreadyDecimal: FastTest<'decimal'> = (script, _options, value) =>
  js`typeof ${value} === 'string' && ${script.constant(PLAIN)}.test(${value})`;
