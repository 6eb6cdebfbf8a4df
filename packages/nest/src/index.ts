export { ActiveMapper } from './fields/active-mapper';
export { RemoldModule, type RemoldAsyncSettings } from './module/remold-module';
export type { RemoldSettings } from './module/settings';
export {
  MapBody,
  MapHeaders,
  MapParam,
  MapQuery,
  type MapParameterOptions,
} from './request/decorators';
export { MapPipe, type MapPipeOptions } from './request/map-pipe';
export type { RequestIssue } from './request/request-issue';
export { asValidationErrors } from './request/validation-errors';
export type { CheckedDecorator } from './response/checked-decorator';
export { MapResponse } from './response/map-response';
export { MappingInterceptor, type MapResponseOptions } from './response/mapping-interceptor';
export { SkipMapping } from './response/skip-mapping';
export { withComponents } from './swagger/with-components';
