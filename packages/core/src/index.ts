export { configure, type Settings } from './mapper/engine';
export { mapper } from './mapper/mapper';
export { typed } from './mapper/typed';

export { partial } from './derive/partial/partial';
export { codec } from './derive/reverse/codec';
export { reverse, type ReverseOptions } from './derive/reverse/reverse';

export { parseTemplate, type ParseTemplateOptions } from './template/stored/parse-template';

export { computed } from './rules/computed';
export { field } from './rules/field';
export { visibleIf } from './rules/visible-if';

export { bigint } from './converters/bigint';
export { boolean, type BooleanConverter } from './converters/boolean';
export { date, type DateConverter, type DateOptions } from './converters/date';
export { dateOnly } from './converters/date-only';
export { email } from './converters/email';
export { integer } from './converters/integer';
export { json } from './converters/json';
export { lookup } from './converters/lookup';
export { number, type NumberConverter, type NumberOptions } from './converters/number';
export { oneOf } from './converters/one-of';
export { string, type StringConverter } from './converters/string';
export { url, type UrlConverter, type UrlOptions } from './converters/url';
export { uuid } from './converters/uuid';

export { check } from './combinators/check';
export { each } from './combinators/each';
export { either } from './combinators/either';
export { fallback } from './combinators/fallback';
export { join } from './combinators/join';
export { lazy } from './combinators/lazy';
export { nullable } from './combinators/nullable';
export { optional } from './combinators/optional';
export { pipe } from './combinators/pipe';
export { record } from './combinators/record';
export { variant } from './combinators/variant';
export { when } from './combinators/when';
export { withDefault } from './combinators/with-default';

export type { Issue, IssueCode } from './errors/issue';
export { MappingError } from './errors/mapping-error';

export type {
  Branches,
  Check,
  Defaulted,
  Each,
  Fallback,
  Nullable,
  Optional,
  Piped,
  RecordOf,
} from './types/combinators';
export type {
  BatchResult,
  ItemFailure,
  Mapper,
  PartialOutput,
  SafeResult,
  StreamOptions,
} from './types/mapper';
export type { From } from './types/derived/origin';
export type { Patch } from './types/derived/patch';
export type { MapperOptions } from './types/options';
export type { Input, Output } from './types/output';
export type { AnyStep, Computed, Rule, Template, Visible } from './types/rule';
export type { Converter, Step, Writes } from './types/step';
export type { Typed } from './types/typed';
