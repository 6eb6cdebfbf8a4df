export { skeletonMap, type Skeleton } from './skeleton-map';

export { MapperXError } from './mapperx/error';
export { mapperx, mapperx as mx } from './mapperx/mapperx';
export type { MapperXOptions, MapperXSchema } from './mapperx/types';

export { applyMap } from './apply-map';
export { each as mapEach } from '../combinators/each';
export { join } from '../combinators/join';
export { when } from '../combinators/when';
export { date as parseDate } from '../converters/date';
export { number as toNumber } from '../converters/number';
