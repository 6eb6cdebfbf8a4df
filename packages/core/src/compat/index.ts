export { skeletonMap, type Skeleton } from './skeleton-map';

export { MapperXError } from './mapperx/error';
export { mapperx, mapperx as mx } from './mapperx/mapperx';
export type { MapperXOptions, MapperXSchema } from './mapperx/types';

export { applyMap } from './apply-map';
export { each as mapEach } from '../steps/combinators/each/each';
export { join } from '../steps/rules/join/join';
export { when } from '../steps/combinators/when/when';
export { date as parseDate } from '../steps/converters/date/date';
export { number as toNumber } from '../steps/converters/number/number';

export { cast } from './validation-pipe/cast';
export { nested, oneOrMany } from './validation-pipe/lists';
export { orEmpty } from './validation-pipe/or-empty';
export { unchecked } from './validation-pipe/unchecked';
