export { configure, type Settings } from './mapper/engine';
export { mapper } from './mapper/mapper';
export { typed } from './mapper/typed';

export { applyPatch } from './derive/apply-patch/apply-patch';
export { checkFields, type CheckFieldsOptions } from './derive/fields/check-fields';
export { extend } from './derive/fields/extend';
export { narrow } from './derive/narrow/narrow';
export type { FieldSelection } from './types/narrow';
export { omit } from './derive/fields/omit';
export { pick } from './derive/fields/pick';
export type { DeriveOptions } from './types/derived/fields';
export { outputOf } from './derive/output-of/output-of';
export { patchOf } from './derive/patch-of/patch-of';
export { partial } from './derive/partial/partial';
export { codec } from './steps/combinators/codec/codec';
export { reverse, type ReverseOptions } from './derive/reverse/reverse';
export { tolerant } from './derive/tolerant/tolerant';
export type { TolerantOptions, ToleratedIssue } from './types/tolerant';
export { toFormData } from './derive/form/to-form-data';
export { toSearchParams } from './derive/form/to-search-params';

export { parseMapper, type ParseMapperOptions } from './stored/parse-mapper';
export { parseTemplate, type ParseTemplateOptions } from './stored/parse-template';

export { computed } from './steps/rules/computed/computed';
export { constant } from './steps/rules/constant/constant';
export { firstOf } from './steps/rules/first-of/first-of';
export { fromContext } from './steps/rules/from-context/from-context';
export { field } from './steps/rules/field/field';
export { onRequest } from './steps/rules/on-request/on-request';
export { visibleIf } from './steps/rules/visible-if/visible-if';

export { awaited } from './steps/combinators/awaited/awaited';
export { load } from './steps/combinators/load/load';

export { base64 } from './steps/converters/base64/base64';
export { bigint } from './steps/converters/bigint/bigint';
export { boolean, type BooleanConverter } from './steps/converters/boolean/boolean';
export { date, type DateConverter } from './steps/converters/date/date';
export { dateOnly } from './steps/converters/date/date-only';
export { decimal } from './steps/converters/decimal/decimal';
export { email } from './steps/converters/email/email';
export { file, type FileConverter } from './steps/converters/file/file';
export type { Upload } from './steps/converters/file/upload';
export type { FileOptions } from './plan/converters';
export { integer } from './steps/converters/number/integer';
export { json } from './steps/converters/json/json';
export { lookup } from './steps/converters/lookup/lookup';
export { number, type NumberConverter } from './steps/converters/number/number';
export { oneOf } from './steps/converters/one-of/one-of';
export { string, type StringConverter } from './steps/converters/string/string';
export { url, type UrlConverter } from './steps/converters/url/url';
export { uuid, type UuidConverter } from './steps/converters/uuid/uuid';
export type {
  DateOptions,
  NumberOptions,
  StringOptions,
  UrlOptions,
  UuidOptions,
} from './plan/converters';
export type { CheckOptions, EachOptions } from './plan/nodes';

export { asIs } from './steps/combinators/copy/as-is';
export { check } from './steps/combinators/check/check';
export { each } from './steps/combinators/each/each';
export { bestFit, type BestFitOptions } from './steps/combinators/either/best-fit';
export { either } from './steps/combinators/either/either';
export { fallback } from './steps/combinators/fallback/fallback';
export { join } from './steps/rules/join/join';
export { lazy } from './steps/combinators/lazy/lazy';
export { nullable } from './steps/combinators/presence/nullable';
export { optional } from './steps/combinators/presence/optional';
export { otherKeys, type OtherKeysOptions } from './steps/rules/other-keys/other-keys';
export { pipe } from './steps/combinators/pipe/pipe';
export { record } from './steps/combinators/record/record';
export { split } from './steps/combinators/split/split';
export { tuple, type TupleOptions } from './steps/combinators/tuple/tuple';
export { variant } from './steps/combinators/variant/variant';
export { when } from './steps/combinators/when/when';
export { withDefault } from './steps/combinators/presence/with-default';

export type { Issue, IssueCode, IssueParams, IssueReason } from './errors/issue';
export { MappingError } from './errors/mapping-error';

export type {
  AsIs,
  AsyncCheck,
  Branches,
  Check,
  Defaulted,
  Each,
  Fallback,
  Load,
  Nullable,
  Optional,
  OtherKeys,
  OtherValues,
  Piped,
  RecordOf,
  Tuple,
  Waited,
} from './types/combinators';
export type {
  AsyncCalls,
  AsyncOptions,
  BatchResult,
  ItemFailure,
  Mapper,
  PartialOutput,
  SafeResult,
  StreamOptions,
} from './types/mapper';
export type { AsyncContextMapper, AsyncMapper, AsyncStrictMapper } from './types/async-mapper';
export type { From, IsAlwaysThere, Outlined } from './types/derived/origin';
export type { ChainOutline, Outline, OutlineKey, RuleOutline } from './types/derived/outline';
export type { Patch } from './types/derived/patch';
export type { FieldDocs } from './types/docs';
export type { MapperOptions } from './types/options';
export type { Input, Output } from './types/output';
export type { FieldFunction, PipeFunction } from './types/chain';
export type {
  AnyStep,
  Computed,
  ComputedFunction,
  FirstOf,
  FromContextFunction,
  Rule,
  Template,
  Visible,
  VisibleIfFunction,
} from './types/rule';
export type { Converter, Knows, Step, Takes, Wraps, Writes } from './types/step';
export type { Register, RegisteredContext } from './types/context';
export type { ContextMapper, NeedsContext, StrictMapper } from './types/strict-mapper';
export type {
  AwaitedFunction,
  AwaitedOptions,
  LoadFunction,
  LoadOptions,
  WaitingCall,
} from './types/async-steps';
export type { StrictTyped, Typed, TypedFunction, TypedMapperFunction } from './types/typed';

export type { MapperFunction, TakesList } from './types/mapper';
export type { VariantChoice, WhenChoice } from './types/branch-source';
export type { NoOptions } from './types/options';
export type { AnyList } from './types/path';
export type { Strict } from './types/strict-mapper';
export type { DriverNumber, Numeric, Scalar, WritesText } from './types/accepted';
export type { Apply, WordsOf } from './types/output';
export type { ExtendFunction } from './types/derived/extended';
export type { MapperAt, MustWait } from './types/async-mapper';
export type { Feeding } from './types/rule';
export type {
  CheckedReads,
  ComputeOver,
  GuardOver,
  Handed,
  HandedBound,
  ReadsOption,
} from './types/declared-reads';
export type { Needed, NeedsOf, NeedsOption } from './types/declared-needs';
export type { Settling } from './types/settled';
export type { Pace, Waiting, Waits } from './types/async-detection';
export type { AtFunction } from './types/typed';
