import type { Mapper, MappingError } from '@remold/core';
import { jsonWriter } from '@remold/core/adapter';
import type { SourceRecord } from '../records/read-records';
import { toJson } from './to-json';

/** The result's JSON, or the reasons to reject the record. */
export type Converted = string | string[];

/** What a loader takes in one fetch, unless it has a `maxBatch`. */
const CHUNK_SIZE = 1000;

const reasonsOf = (error: MappingError): string[] => error.issues.map(({ message }) => message);

function jsonOf(mapper: Mapper<unknown>, value: unknown, indent?: number): Converted {
  const json = toJson(value, jsonWriter(mapper), indent);
  return typeof json === 'string' ? json : [json.error];
}

export function convert(mapper: Mapper<unknown>, record: SourceRecord, indent?: number): Converted {
  if (record.error !== undefined) return [record.error];
  const result = mapper.safe(record.value);
  return result.ok ? jsonOf(mapper, result.value, indent) : reasonsOf(result.error);
}

/** Converts each record with a mapper that waits. It streams, since `batch` drops reasons once it has many. */
export async function convertWaiting(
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
