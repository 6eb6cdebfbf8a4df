import type { ConverterName, ConvertNode } from '../../plan/converters';
import type { Kind, Node, NodeOf } from '../../plan/nodes';
import type { Inverse, Reversal } from '../../plan/reversal';
import { reverseBase64 } from '../../steps/base64/inverse';
import { reverseCodec } from '../../steps/codec/inverse';
import { keepValue } from '../../steps/convert/inverse';
import { copyNode } from '../../steps/copy/copy';
import { reverseDate } from '../../steps/date/inverse';
import { reverseEach } from '../../steps/each/inverse';
import { reverseEither } from '../../steps/either/inverse';
import { reverseWhen } from '../../steps/either/inverse-when';
import { reverseJson } from '../../steps/json/inverse';
import { reverseLazy } from '../../steps/lazy/inverse';
import { reverseLookup } from '../../steps/lookup/inverse';
import { reverseObject } from '../../steps/object/inverse/inverse';
import { reverseOtherKeys } from '../../steps/other-keys/inverse';
import { reversePipe } from '../../steps/pipe/inverse';
import { reversePresence } from '../../steps/presence/inverse';
import { reverseRecord } from '../../steps/record/inverse';
import { reverseTuple } from '../../steps/tuple/inverse';
import { reverseVariant } from '../../steps/variant/inverse';
import { reverseBound, reverseInner, reverseRedacted } from '../../steps/wrapper/inverse';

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
  integer: keepValue,
  join: () => 'joined text cannot be split again',
  json: reverseJson,
  lookup: reverseLookup,
  number: keepValue,
  oneOf: keepValue,
  string: keepValue,
  toBytes: reversedAlready,
  toEpoch: reversedAlready,
  toIso: reversedAlready,
  toJson: reversedAlready,
  toKey: reversedAlready,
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
