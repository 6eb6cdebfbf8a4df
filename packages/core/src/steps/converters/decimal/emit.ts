import { js } from '../../../engines/codegen/code/code';
import type { FastTest } from '../../../engines/codegen/code/unit';

/** Leaves out `-0.5` along with `-0.0`, which loses its sign, and text that may be too long. */
const PLAIN = /^(?:0|-?[1-9]\d{0,99})(?:\.\d{1,99})?$/;

export const isAlreadyDecimal: FastTest<'decimal'> = (script, _options, value) =>
  js`typeof ${value} === 'string' && ${script.constant(PLAIN)}.test(${value})`;
