export { parseWith } from './parse-with';
export { mapperValidator } from './reactive/mapper-validator';
export type { ServerIssue } from './server/read-issues';
export { setServerIssues } from './server/set-server-issues';
