export { fromClass } from './from-class';
export type { FromClassOptions } from './options';
