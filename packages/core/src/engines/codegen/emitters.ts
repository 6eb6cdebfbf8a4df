import { js, type Code } from './code/code';
import {
  defineAsClosure,
  emitRun,
  type CompilationUnit,
  type EmitTarget,
  type Emitter,
  type FastTest,
} from './code/unit';
import type { ConverterName, ConvertNode } from '../../plan/converters';
import type { Kind, Node, NodeOf } from '../../plan/nodes';
import { isAlreadyBoolean } from '../../steps/converters/boolean/emit';
import { emitCall } from '../../steps/combinators/call/emit';
import { emitCopy } from '../../steps/combinators/copy/emit';
import { isAlreadyDecimal } from '../../steps/converters/decimal/emit';
import { defineEach } from '../../steps/combinators/each/emit';
import { defineLazy } from '../../steps/combinators/lazy/emit';
import { isAlreadyInteger, isAlreadyNumber } from '../../steps/converters/number/emit';
import { defineObject } from '../../steps/object/emit/object';
import { isAlreadyMember } from '../../steps/converters/one-of/emit';
import { emitPipe } from '../../steps/combinators/pipe/emit';
import { emitPresence } from '../../steps/combinators/presence/emit';
import { isAlreadyString } from '../../steps/converters/string/emit';
import { emitInner } from '../../steps/combinators/wrapper/emit';

/** `null` means no fast path: the converter is called for every value. */
const FAST_TESTS: { readonly [Name in ConverterName]: FastTest<Name> | null } = {
  base64: null,
  bigint: null,
  boolean: isAlreadyBoolean,
  constant: null,
  date: null,
  dateOnly: null,
  decimal: isAlreadyDecimal,
  email: null,
  file: null,
  integer: isAlreadyInteger,
  join: null,
  json: null,
  lookup: null,
  number: isAlreadyNumber,
  oneOf: isAlreadyMember,
  split: null,
  string: isAlreadyString,
  toBytes: null,
  toEpoch: null,
  toFile: null,
  toIso: null,
  toJson: null,
  toKey: null,
  toSeparated: null,
  url: null,
  uuid: null,
};

function emitConvert<Name extends ConverterName>(
  { script }: CompilationUnit,
  { name, options, convert }: ConvertNode<Name>,
  target: EmitTarget,
): Code {
  const run = emitRun(script, target, script.constant(convert));
  const test = FAST_TESTS[name]?.(script, options, target.value);
  return test ? js`if (!(${test})) { ${run} }` : run;
}

const EMITTERS: { readonly [Of in Kind]: Emitter<NodeOf<Of>> } = {
  annotated: { inline: emitInner },
  awaited: { define: defineAsClosure },
  bound: { define: defineAsClosure },
  call: { inline: emitCall },
  check: { define: defineAsClosure },
  codec: { inline: emitInner },
  convert: { inline: emitConvert },
  copy: { inline: emitCopy },
  each: { define: defineEach },
  either: { define: defineAsClosure },
  fallback: { define: defineAsClosure },
  lazy: { define: defineLazy },
  load: { define: defineAsClosure },
  named: { inline: emitInner },
  object: { define: defineObject },
  otherKeys: { define: defineAsClosure },
  pipe: { inline: emitPipe },
  presence: { inline: emitPresence },
  record: { define: defineAsClosure },
  redacted: { define: defineAsClosure },
  schema: { define: defineAsClosure },
  tuple: { define: defineAsClosure },
  variant: { define: defineAsClosure },
  when: { define: defineAsClosure },
};

export function emitterOf(node: Node): Emitter<Node> {
  return EMITTERS[node.kind] as Emitter<Node>;
}
