export { ApiError } from './api-error';
export { createClient, send, type CallOptions, type Client, type ClientOptions } from './fetch';
export type { Layout } from './layout';
export type { Operation } from './operation';
export { readResponse } from './read-response';
export type { ApiResponse, Observe, ResponseIssue, Result } from './result';
export { writeRequest } from './write-request';
export { writer } from './writer';
