export { MapPipe, type MapPipeOptions } from './request/map-pipe';
export { MapResponse } from './response/map-response';
export { MappingInterceptor, type MapResponseOptions } from './response/mapping-interceptor';
export { SkipMapping } from './response/skip-mapping';
