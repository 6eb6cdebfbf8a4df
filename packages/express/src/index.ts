export { activeMapper } from './active-mapper';
export { mapRequest, type MapRequestOptions, type RequestMappers } from './map-request';
export { mapResponse, type MapResponseOptions } from './map-response';
export { mappingDefaults, type MappingDefaults } from './mapping-defaults';
export { mappingErrorHandler } from './mapping-error-handler';
export { RequestMappingError, type RequestIssue } from './request-mapping-error';
export { skipMapping } from './skip-mapping';
