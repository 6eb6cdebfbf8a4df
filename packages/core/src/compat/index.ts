export { skeletonMap, type Skeleton } from './skeleton-map';

export { MapperXError } from './mapperx/error';
export { mapperx, mapperx as mx } from './mapperx/mapperx';
export type { MapperXOptions, MapperXSchema } from './mapperx/types';

export { applyMap } from './apply-map';
export { each as mapEach } from '../steps/each/each';
export { join } from '../steps/join/join';
export { when } from '../steps/when/when';
export { date as parseDate } from '../steps/date/date';
export { number as toNumber } from '../steps/number/number';
