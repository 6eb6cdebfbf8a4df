export { bigintsAsText } from './bigints';
export { bodyMapper, type BodyOptions } from './body';
export { hasGuards } from './guards';
export { hasNoBody, isFormType, isJsonBody, isJsonType } from './http';
export { bodyLayout } from './layout';
export { clientIssues, requestMapper, type ClientIssue, type MapRequest } from './request';
export { responseMapper, type MapResponse, type ResponseOptions } from './response';
export type { ContextOf, Mapped } from './types';
