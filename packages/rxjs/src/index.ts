export { mapHttpBody, type MappedEvent, type MappedResponse } from './map-http-body';
export { mapWith } from './map-with';
export type { MapWithOptions } from './options';
