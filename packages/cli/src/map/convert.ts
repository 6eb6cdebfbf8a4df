import type { Mapper, MappingError } from '@remold/core';
import { jsonWriter, waits, withExactNumbers } from '@remold/core/adapter';
import { roundNumbers, textOfNumber } from '../records/exact-number';
import type { SourceRecord } from '../records/read-records';
import { toJson } from './to-json';

/** The result's JSON, or the reasons to reject the record. */
type Converted = string | string[];

/** A loader's default `maxBatch`. */
const CHUNK_SIZE = 1000;

const reasonsOf = (error: MappingError): string[] => error.issues.map(({ message }) => message);

function jsonOf(mapper: Mapper<unknown>, value: unknown, indent?: number): Converted {
  const json = toJson(value, jsonWriter(mapper), indent);
  return typeof json === 'string' ? json : [json.error];
}

function convert(mapper: Mapper<unknown>, record: SourceRecord, indent?: number): Converted {
  if (record.error !== undefined) return [record.error];
  const result = mapper.safe(record.value);
  return result.ok ? jsonOf(mapper, result.value, indent) : reasonsOf(result.error);
}

/** Uses `stream` rather than `batch`, which stops reporting issues once there are many. */
async function convertAsync(
  mapper: Mapper<unknown>,
  records: readonly SourceRecord[],
  indent?: number,
): Promise<Converted[]> {
  const values = records.filter(({ error }) => error === undefined).map(({ value }) => value);
  const mapped: Converted[] = [];
  const results = mapper.stream(values, {
    chunkSize: CHUNK_SIZE,
    onError: ({ error }) => mapped.push(reasonsOf(error)),
  });
  for await (const result of results) mapped.push(jsonOf(mapper, result, indent));

  let next = 0;
  return records.map(({ error }) => (error === undefined ? mapped[next++]! : [error]));
}

/** Returns a function that converts a batch of records, preserving their order. */
export function batchConverter(
  mapper: Mapper<unknown>,
  indent?: number,
): (records: readonly SourceRecord[]) => Converted[] | Promise<Converted[]> {
  // The exact-number mapper is slower, so it is built and used only when a record needs it.
  let exactMapper: Mapper<unknown> | undefined;
  const exact = (): Mapper<unknown> =>
    (exactMapper ??= withExactNumbers(mapper, { textOf: textOfNumber, round: roundNumbers }));

  if (!waits(mapper)) {
    return (records) =>
      records.map((record) => convert(record.exactNumbers ? exact() : mapper, record, indent));
  }
  // Use one mapper for the whole batch, so that its loads are batched together.
  return (records) =>
    convertAsync(records.some((record) => record.exactNumbers) ? exact() : mapper, records, indent);
}
