import { formatPath } from './format';

export function irreversible(at: readonly string[], reason: string): never {
  const [what, remedy] = at.length
    ? [`"${formatPath(at)}"`, 'Use codec(decode, encode), or list it in { omit }']
    : ['this mapper', 'Use codec(decode, encode)'];
  throw new TypeError(`Cannot reverse ${what}: ${reason}. ${remedy}`);
}
