import type { Run } from '../../../plan/run';
import { failExpecting } from '../../../engines/closures/fail';

/** What the strict forms do with `null`, and with blank text that counts as `null`. */
export const refuseNull: Run = (value, state) => failExpecting(state, 'a value', value);
