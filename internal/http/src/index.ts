// No public type may refer to this package: its code is bundled, its declarations are not.
export { onClientLeaving, type Connection } from './client-leaves';
export {
  JSON_WRITERS,
  prepareJson,
  type ExpressResponse,
  type JsonWriter,
} from './response/express-json';
export {
  checkVary,
  markPrivate,
  removeBodyHeaders,
  removeCachingHeaders,
  type HeaderStore,
} from './response/headers';
export { wrap, type Method } from './response/methods';
export { RouteMapper, type PreparedMapper, type Write } from './response/route-mapper';
export { oversizedSelection, withoutSelection } from './response/selection';
export { isExpress4, extractBody, watchExpressSenders } from './seal/express-senders';
export { checkChoice } from './settings';
export { isFile, isSuccess, ResponseWatcher, type Seal } from './seal/watcher';
export { isHttpError, unwrapHttpException } from './request/http-exception';
export { headerMapping, type HeaderSource } from './request/headers';
export { withFiles, type UploadSource } from './request/files';
export { sentQuery, type QuerySource, type SentQuery } from './request/query';
