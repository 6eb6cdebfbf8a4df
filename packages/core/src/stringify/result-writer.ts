import { compileRecordWriter, type TryWrite } from './generate/compile';
import { writeMembers, writeValue, type WriteValue } from './text/value';
import { mayCompile } from '../mapper/engine';
import type { Node } from '../plan/nodes';
import { isObject, isPlainObject } from '../engines/closures/property';

/** How deep to search an envelope for records, as in `{ data: { items: [record] } }`. */
const ENVELOPE_LEVELS = 3;

/** Generating the shape writer takes about as long as writing this many characters without it. */
const CHARACTERS_BEFORE_COMPILING = 50_000;

type WriteResult = (value: unknown) => string | undefined;

function envelopeWriter(tryRecord: TryWrite, levels: number): WriteValue {
  const writeInner = levels ? envelopeWriter(tryRecord, levels - 1) : undefined;
  return (value, key) => {
    if (!isObject(value) || value.toJSON !== undefined) return writeValue(value, key);
    const text = tryRecord(value);
    if (text !== undefined) return text;
    const isContainer = Array.isArray(value) || isPlainObject(value);
    return writeInner && isContainer ? writeMembers(value, writeInner) : writeValue(value, key);
  };
}

function createWriter(plan: Node): WriteResult {
  let write: WriteValue | undefined;
  let characters = 0;
  return (value) => {
    if (write) return write(value, '');
    const text = writeValue(value, '');
    characters += text?.length ?? 0;
    if (characters >= CHARACTERS_BEFORE_COMPILING) {
      const tryRecord = mayCompile() ? compileRecordWriter(plan) : undefined;
      write = tryRecord ? envelopeWriter(tryRecord, ENVELOPE_LEVELS) : writeValue;
    }
    return text;
  };
}

const writers = /* @__PURE__ */ new WeakMap<Node, WriteResult>();

/** Returns an equivalent of `writeValue` that, once warm, is faster for this plan's results. */
export function resultWriterOf(node: Node): WriteResult {
  const plan = node.kind === 'bound' ? node.step : node;
  if (!writers.has(plan)) writers.set(plan, createWriter(plan));
  return writers.get(plan)!;
}
