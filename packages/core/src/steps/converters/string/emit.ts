import { js, type Code } from '../../../engines/codegen/code/code';
import type { FastTest } from '../../../engines/codegen/code/unit';

export const isAlreadyString: FastTest<'string'> = (script, options, value) => {
  const { trim, case: letters, min, max, pattern } = options;
  const tests = [
    // A code point is one or two UTF-16 units. Borderline text is left for the converter to count.
    !!min && js`${value}.length >= ${script.constant(2 * min - 1)}`,
    max !== undefined && js`${value}.length <= ${script.constant(max)}`,
    trim && js`${value}.trim() === ${value}`,
    letters === 'lower' && js`${value}.toLowerCase() === ${value}`,
    letters === 'upper' && js`${value}.toUpperCase() === ${value}`,
    pattern && js`${value}.search(${script.constant(pattern)}) >= 0`,
  ];
  return tests.reduce<Code>(
    (all, test) => (test ? js`${all} && ${test}` : all),
    js`typeof ${value} === 'string'`,
  );
};
