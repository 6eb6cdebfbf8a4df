import type { SchemaRules } from './parts/rules';
import type { ConverterName, ConvertNode } from '../../plan/converters';
import type { Kind, Node, NodeOf } from '../../plan/nodes';
import { annotatedOrTolerantSchema } from './tolerant';
import { base64Schema, toBytesSchema } from '../../steps/converters/base64/schema';
import { bigintSchema } from '../../steps/converters/bigint/schema';
import { booleanSchema } from '../../steps/converters/boolean/schema';
import { branchesSchema } from '../../steps/combinators/branches/schema';
import { callSchema } from '../../steps/combinators/call/schema';
import { constantSchema } from '../../steps/rules/constant/schema';
import { writtenTextSchema } from '../../steps/converters/convert/schema';
import { unchangedSchema } from '../../steps/combinators/copy/schema';
import {
  dateOnlySchema,
  dateSchema,
  toEpochSchema,
  toIsoSchema,
} from '../../steps/converters/date/schema';
import { decimalSchema } from '../../steps/converters/decimal/schema';
import { eachSchema } from '../../steps/combinators/each/schema';
import { eitherSchema } from '../../steps/combinators/either/schema';
import { emailSchema } from '../../steps/converters/email/schema';
import { fallbackSchema } from '../../steps/combinators/fallback/schema';
import { fileSchema, toFileSchema } from '../../steps/converters/file/schema';
import { jsonTextSchema } from '../../steps/converters/json/schema';
import { lazySchema } from '../../steps/combinators/lazy/schema';
import { lookupSchema } from '../../steps/converters/lookup/schema';
import { numberSchema } from '../../steps/converters/number/schema';
import { objectInput } from '../../steps/object/schema/input';
import { objectOutput } from '../../steps/object/schema/output';
import { oneOfSchema } from '../../steps/converters/one-of/schema';
import { otherKeysSchema } from '../../steps/rules/other-keys/schema';
import { pipeSchema } from '../../steps/combinators/pipe/schema';
import { presenceSchema } from '../../steps/combinators/presence/schema';
import { recordSchema } from '../../steps/combinators/record/schema';
import { splitSchema } from '../../steps/combinators/split/schema';
import { standardSchemaRules } from '../../steps/combinators/standard-schema/schema';
import { stringSchema } from '../../steps/converters/string/schema';
import { tupleSchema } from '../../steps/combinators/tuple/schema';
import { urlSchema } from '../../steps/converters/url/schema';
import { uuidSchema } from '../../steps/converters/uuid/schema';
import { variantSchema } from '../../steps/combinators/variant/schema';
import { innerSchema } from '../../steps/combinators/wrapper/schema';

const CONVERTER_RULES: { readonly [Name in ConverterName]: SchemaRules<ConvertNode<Name>> } = {
  base64: base64Schema,
  bigint: bigintSchema,
  boolean: booleanSchema,
  constant: constantSchema,
  date: dateSchema,
  dateOnly: dateOnlySchema,
  decimal: decimalSchema,
  email: emailSchema,
  file: fileSchema,
  integer: numberSchema,
  join: writtenTextSchema,
  json: jsonTextSchema,
  lookup: lookupSchema,
  number: numberSchema,
  oneOf: oneOfSchema,
  split: splitSchema,
  string: stringSchema,
  toBytes: toBytesSchema,
  toEpoch: toEpochSchema,
  toFile: toFileSchema,
  toIso: toIsoSchema,
  toJson: writtenTextSchema,
  toKey: writtenTextSchema,
  toSeparated: writtenTextSchema,
  url: urlSchema,
  uuid: uuidSchema,
};

const RULES: { readonly [Of in Exclude<Kind, 'convert'>]: SchemaRules<NodeOf<Of>> } = {
  annotated: annotatedOrTolerantSchema,
  awaited: innerSchema,
  bound: innerSchema,
  call: callSchema,
  check: unchangedSchema,
  codec: innerSchema,
  copy: unchangedSchema,
  each: eachSchema,
  either: eitherSchema,
  fallback: fallbackSchema,
  lazy: lazySchema,
  load: callSchema,
  named: innerSchema,
  object: { input: objectInput, output: objectOutput },
  otherKeys: otherKeysSchema,
  pipe: pipeSchema,
  presence: presenceSchema,
  record: recordSchema,
  redacted: innerSchema,
  schema: standardSchemaRules,
  tuple: tupleSchema,
  variant: variantSchema,
  when: branchesSchema,
};

export function rulesOf(node: Node): SchemaRules<Node> {
  return node.kind === 'convert' ? CONVERTER_RULES[node.name] : RULES[node.kind];
}
