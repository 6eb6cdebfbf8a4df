export { bodyMapper, type BodyOptions, type MapBody } from './body';
export { bodyLayout, type BodyLayout } from './layout';
export { clientIssues, requestMapper, type ClientIssue, type MapRequest } from './request';
export { responseMapper, type MapResponse } from './response';
export type { ContextOf, Mapped } from './types';
