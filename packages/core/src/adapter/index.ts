export { bigintsAsText } from './bigints';
export { bodyMapper, type BodyOptions } from './body';
export type { BodyFault, Refusal, StrictStep } from './body-fault';
export { clientIssues, reword, type ClientIssue } from './client-issues';
export { expectProperties } from './expect-properties';
export { withExactNumbers, type ExactNumbers } from './exact-numbers';
export { hasGuards, variesByViewer } from './guards';
export { hasNoBody, isFormType, isJsonBody, isJsonType } from './http';
export { jsonWriter } from './json-writer';
export { lacksContext } from './lacks-context';
export { bodyLayout } from './layout';
export { nearKey } from './near-key';
export type { RunsWith, WithContext } from './needs';
export { fieldOrigins, type FieldOrigin } from './origin';
export { readsFiles } from './reads-files';
export { renamedPaths } from './renamed-paths';
export { requestMapper, type MapRequest, type RequestMapper } from './request';
export {
  responseMapper,
  type MapResponse,
  type ResponseMapper,
  type ResponseOptions,
} from './response';
export { resultShapes } from './result-shapes';
export { selectableFields, type SelectableFields } from './selectable';
export { hasStockStringify, isStockExpressJson } from './stock-json';
export type { ContextOf, Mapped, MapperLike } from './types';
export type { SomeFields } from '../types/narrow';
export { waits } from './waits';
export type { Unknown } from '../types/null-checks';
