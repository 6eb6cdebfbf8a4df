import type { ConverterName, ConvertNode } from '../../plan/converters';
import type { Kind, Node, NodeOf } from '../../plan/nodes';
import type { Inverse, Reversal } from '../../plan/reversal';
import { reverseBase64 } from '../../steps/converters/base64/inverse';
import { reverseCodec } from '../../steps/combinators/codec/inverse';
import { keepValue } from '../../steps/converters/convert/inverse';
import { copyNode } from '../../steps/combinators/copy/copy';
import { reverseDate } from '../../steps/converters/date/inverse';
import { reverseEach } from '../../steps/combinators/each/inverse';
import { reverseEither } from '../../steps/combinators/either/inverse';
import { reverseWhen } from '../../steps/combinators/either/inverse-when';
import { reverseFile } from '../../steps/converters/file/inverse';
import { reverseJson } from '../../steps/converters/json/inverse';
import { reverseLazy } from '../../steps/combinators/lazy/inverse';
import { reverseLookup } from '../../steps/converters/lookup/inverse';
import { reverseObject } from '../../steps/object/inverse/inverse';
import { reverseOtherKeys } from '../../steps/rules/other-keys/inverse';
import { reversePipe } from '../../steps/combinators/pipe/inverse';
import { reversePresence } from '../../steps/combinators/presence/inverse';
import { reverseRecord } from '../../steps/combinators/record/inverse';
import { reverseSplit } from '../../steps/combinators/split/inverse';
import { reverseTuple } from '../../steps/combinators/tuple/inverse';
import { reverseVariant } from '../../steps/combinators/variant/inverse';
import {
  reverseBound,
  reverseInner,
  reverseRedacted,
} from '../../steps/combinators/wrapper/inverse';

const reversedAlready = (): string => 'it is reversed already';
const opaque = (): string => 'a function or a schema has no inverse';

const CONVERTER_INVERSES: { readonly [Name in ConverterName]: Inverse<ConvertNode<Name>> } = {
  base64: reverseBase64,
  bigint: keepValue,
  boolean: keepValue,
  constant: () => 'a constant comes from no source',
  date: reverseDate,
  dateOnly: keepValue,
  decimal: keepValue,
  email: keepValue,
  file: reverseFile,
  integer: keepValue,
  join: () => 'joined text cannot be split again',
  json: reverseJson,
  lookup: reverseLookup,
  number: keepValue,
  oneOf: keepValue,
  split: reverseSplit,
  string: keepValue,
  toBytes: reversedAlready,
  toEpoch: reversedAlready,
  toFile: reversedAlready,
  toIso: reversedAlready,
  toJson: reversedAlready,
  toKey: reversedAlready,
  toSeparated: reversedAlready,
  url: keepValue,
  uuid: keepValue,
};

function reverseConverter<Name extends ConverterName>(
  node: ConvertNode<Name>,
  reversal: Reversal,
): Node | string {
  return CONVERTER_INVERSES[node.name](node, reversal);
}

const INVERSES: { readonly [Of in Kind]: Inverse<NodeOf<Of>> } = {
  annotated: reverseInner,
  awaited: reverseInner,
  bound: reverseBound,
  call: opaque,
  check: copyNode,
  codec: reverseCodec,
  convert: reverseConverter,
  copy: copyNode,
  each: reverseEach,
  either: reverseEither,
  fallback: reversePresence,
  lazy: reverseLazy,
  load: () => 'a loaded value does not say what its key was',
  named: reverseInner,
  object: reverseObject,
  otherKeys: reverseOtherKeys,
  pipe: reversePipe,
  presence: reversePresence,
  record: reverseRecord,
  redacted: reverseRedacted,
  schema: opaque,
  tuple: reverseTuple,
  variant: reverseVariant,
  when: reverseWhen,
};

export const inverseOf: Inverse<Node> = (node, reversal) =>
  (INVERSES[node.kind] as Inverse<Node>)(node, reversal);
