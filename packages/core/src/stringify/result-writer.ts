import { compileRecordWriter, type TryWrite } from './generate/compile';
import { writeMembers, writeValue, type WriteValue } from './text/value';
import { mayCompile } from '../mapper/engine';
import type { Node } from '../plan/nodes';
import { isObject, isPlainObject } from '../engines/closures/property';

/** Records are looked for this far inside an envelope, as in `{ data: { items: [record] } }`. */
const ENVELOPE_LEVELS = 3;

/** Generating code costs about as much as writing this many characters. */
const CHARACTERS_BEFORE_COMPILING = 50_000;

export type WriteResult = (value: unknown) => string | undefined;

function findingRecords(tryRecord: TryWrite, levels: number): WriteValue {
  const writeInner = levels ? findingRecords(tryRecord, levels - 1) : undefined;
  return (value, key) => {
    if (!isObject(value) || value.toJSON !== undefined) return writeValue(value, key);
    const isHolder = Array.isArray(value) || isPlainObject(value);
    return (
      tryRecord(value) ??
      (writeInner && isHolder ? writeMembers(value, writeInner) : writeValue(value, key))
    );
  };
}

const writeAsItIs: WriteResult = (value) => writeValue(value, '');

function createWriter(plan: Node): WriteResult {
  let write: WriteValue | undefined;
  let characters = 0;
  return (value) => {
    if (write) return write(value, '');
    const text = writeAsItIs(value);
    characters += text?.length ?? 0;
    if (characters >= CHARACTERS_BEFORE_COMPILING) {
      const tryRecord = mayCompile() ? compileRecordWriter(plan) : undefined;
      write = tryRecord ? findingRecords(tryRecord, ENVELOPE_LEVELS) : writeValue;
    }
    return text;
  };
}

const writers = /* @__PURE__ */ new WeakMap<Node, WriteResult>();

/** Writes any value as `writeValue` does, and is quick for the results of this plan once it is used often. */
export function resultWriterOf(given: Node): WriteResult {
  const plan = given.kind === 'bound' ? given.step : given;
  if (!writers.has(plan)) writers.set(plan, createWriter(plan));
  return writers.get(plan)!;
}
