export { selectFor } from './select-for';
export type { ModelName, PrismaClientLike, PrismaSelection } from './types';
export type { SelectOptions } from '../selection/model';
