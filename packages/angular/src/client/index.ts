export { injectClient, type AngularClient, type RequestOptions } from './inject-client';
export type { ApiOptions } from './options';
export type { ResourceMethod } from './resource';
