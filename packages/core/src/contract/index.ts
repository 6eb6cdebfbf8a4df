export { audit, type AuditOptions } from './audit/audit';
export type { AuditIssue, AuditNeverPresent, AuditReport, AuditRow } from './audit/report';
export { annotate, type Annotated, type Annotations } from '../steps/combinators/annotate/annotate';
export type { JsonSchemaTarget } from './json-schema/dialects';
export type { JsonSchema } from './json-schema/parts/schema';
export { toJsonSchema, type JsonSchemaOptions } from './json-schema/to-json-schema';
export { withJsonSchema, type JsonSchemaMapper } from './json-schema/with-json-schema';
export { readsOf, type ReadsOptions } from './reads/reads-of';
export type { SourceReads } from './reads/source-reads';
