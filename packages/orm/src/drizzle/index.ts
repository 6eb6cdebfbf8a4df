export { findPage } from './find-page';
export { selectFor } from './select-for';
export type { DrizzleDatabase, DrizzlePageOptions, DrizzleSelection, TableName } from './types';
export type { SelectOptions } from '../selection/model';
