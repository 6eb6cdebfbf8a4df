import type { SchemaRules } from '../../json-schema/rules';
import type { ConverterName, ConvertNode } from '../../plan/converters';
import type { Kind, Node, NodeOf } from '../../plan/nodes';
import { annotatedSchema } from '../../steps/annotate/schema';
import { base64Schema, toBytesSchema } from '../../steps/base64/schema';
import { bigintSchema } from '../../steps/bigint/schema';
import { booleanSchema } from '../../steps/boolean/schema';
import { branchesSchema } from '../../steps/branches/schema';
import { callSchema } from '../../steps/call/schema';
import { constantSchema } from '../../steps/constant/schema';
import { writtenTextSchema } from '../../steps/convert/schema';
import { unchangedSchema } from '../../steps/copy/schema';
import { dateOnlySchema, dateSchema, toEpochSchema, toIsoSchema } from '../../steps/date/schema';
import { decimalSchema } from '../../steps/decimal/schema';
import { eachSchema } from '../../steps/each/schema';
import { eitherSchema } from '../../steps/either/schema';
import { emailSchema } from '../../steps/email/schema';
import { fallbackSchema } from '../../steps/fallback/schema';
import { jsonTextSchema } from '../../steps/json/schema';
import { lazySchema } from '../../steps/lazy/schema';
import { lookupSchema } from '../../steps/lookup/schema';
import { numberSchema } from '../../steps/number/schema';
import { objectInput } from '../../steps/object/schema/input';
import { objectOutput } from '../../steps/object/schema/output';
import { oneOfSchema } from '../../steps/one-of/schema';
import { otherKeysSchema } from '../../steps/other-keys/schema';
import { pipeSchema } from '../../steps/pipe/schema';
import { presenceSchema } from '../../steps/presence/schema';
import { recordSchema } from '../../steps/record/schema';
import { standardSchemaRules } from '../../steps/standard-schema/schema';
import { stringSchema } from '../../steps/string/schema';
import { tupleSchema } from '../../steps/tuple/schema';
import { urlSchema } from '../../steps/url/schema';
import { uuidSchema } from '../../steps/uuid/schema';
import { variantSchema } from '../../steps/variant/schema';
import { innerSchema } from '../../steps/wrapper/schema';

const CONVERTER_RULES: { readonly [Name in ConverterName]: SchemaRules<ConvertNode<Name>> } = {
  base64: base64Schema,
  bigint: bigintSchema,
  boolean: booleanSchema,
  constant: constantSchema,
  date: dateSchema,
  dateOnly: dateOnlySchema,
  decimal: decimalSchema,
  email: emailSchema,
  integer: numberSchema,
  join: writtenTextSchema,
  json: jsonTextSchema,
  lookup: lookupSchema,
  number: numberSchema,
  oneOf: oneOfSchema,
  string: stringSchema,
  toBytes: toBytesSchema,
  toEpoch: toEpochSchema,
  toIso: toIsoSchema,
  toJson: writtenTextSchema,
  toKey: writtenTextSchema,
  url: urlSchema,
  uuid: uuidSchema,
};

const RULES: { readonly [Of in Exclude<Kind, 'convert'>]: SchemaRules<NodeOf<Of>> } = {
  annotated: annotatedSchema,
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
