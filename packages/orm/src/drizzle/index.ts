export { selectFor } from './select-for';
export type { DrizzleDatabase, DrizzleSelection, TableName } from './types';
export type { SelectOptions } from '../selection/model';
