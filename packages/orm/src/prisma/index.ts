export { findPage } from './find-page';
export { selectFor } from './select-for';
export type { ModelName, PrismaClientLike, PrismaPageOptions, PrismaSelection } from './types';
export type { SelectOptions } from '../selection/model';
