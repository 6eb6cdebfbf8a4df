import type { ConverterName, ConvertNode } from '../../../plan/converters';
import { createState, FAILED, type Run } from '../../../plan/run';
import { toError } from '../../../engines/closures/fail';
import type { Converter } from '../../../types/step';

type Description<Name extends ConverterName> = Pick<
  ConvertNode<Name>,
  'name' | 'options' | 'blankIsNull' | 'choices' | 'makeFallback' | 'convertWithoutFallback'
>;

export function convertNode<Name extends ConverterName>(
  description: Description<Name>,
  convert: Run,
): ConvertNode {
  return { ...description, kind: 'convert', convert, link: () => convert };
}

/** Makes a conversion both a step and a plain function that throws. */
export function defineConverter<Name extends ConverterName, Result>(
  description: Description<Name>,
  convert: Run<Result>,
): Converter<Result> {
  const node = convertNode(description, convert);
  const converter = (value: unknown): Result => {
    const state = createState();
    const result = convert(value, state);
    if (result === FAILED) throw toError(state);
    return result;
  };
  return Object.assign(converter, { '~remold': () => node });
}
