import { toError } from '../engine/fail';
import { createState, FAILED, type Run } from '../engine/state';
import type { ConvertNode } from '../plan/nodes';
import type { Converter } from '../types/step';

type Description = Pick<ConvertNode, 'name' | 'blankIsNull'> & { readonly options?: object };

/** Makes a conversion both a step and a plain function that throws. */
export function defineConverter<Result>(
  description: Description,
  convert: Run<Result>,
): Converter<Result> {
  const node: ConvertNode = {
    kind: 'convert',
    options: {},
    ...description,
    convert,
    link: () => convert,
  };
  const converter = (value: unknown): Result => {
    const state = createState();
    const result = convert(value, state);
    if (result === FAILED) throw toError(state);
    return result;
  };
  converter['~remold'] = (): ConvertNode => node;
  return converter;
}
