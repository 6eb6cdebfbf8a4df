export { findPage, type TypeOrmPageOptions } from './find-page';
export { selectFor, type TypeOrmSelection, type TypeOrmSelectOptions } from './select-for';
export type { SelectOptions } from '../selection/model';
