export { stringifier } from './stringifier';
export type { AsyncStringifier, Stringifier } from '../types/stringifier';
