import type { MakeDefault } from '../plan/nodes';

/** Whether a default is the constant `value`. A function is not called to find out. */
export function isDefault(makeDefault: MakeDefault | undefined, value: null | undefined): boolean {
  return !!makeDefault?.isConstant && makeDefault() === value;
}
