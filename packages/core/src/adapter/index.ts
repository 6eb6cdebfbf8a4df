export { bodyMapper, type BodyOptions } from './body';
export { bodyLayout } from './layout';
export { clientIssues, requestMapper, type ClientIssue, type MapRequest } from './request';
export { responseMapper, type MapResponse } from './response';
export type { ContextOf, Mapped } from './types';
