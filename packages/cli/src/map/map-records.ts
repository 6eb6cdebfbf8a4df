import type { Mapper } from '@remold/core';
import { positionOf, type RecordSource, type SourceRecord } from '../records/read-records';
import { startProgress } from '../terminal/progress';
import { send, type RecordWriter } from './record-writer';
import { toJson } from './to-json';

const count = (value: number): string => value.toLocaleString('en-US');

/** The result's JSON, or the reasons to reject the record. */
function convert(
  mapper: Mapper<unknown>,
  record: SourceRecord,
  indent?: number,
): string | string[] {
  if (record.error !== undefined) return [record.error];
  const result = mapper.safe(record.value);
  if (!result.ok) return result.error.issues.map(({ message }) => message);
  const json = toJson(result.value, indent);
  return typeof json === 'string' ? json : [json.error];
}

/** Sends each record to `output` or to `rejects`, and gives the number of rejected ones. */
export async function mapRecords(
  mapper: Mapper<unknown>,
  source: RecordSource,
  output: RecordWriter,
  rejects: RecordWriter | undefined,
): Promise<number> {
  const progress = startProgress('Mapping');
  const indent = source.format === 'object' ? 2 : undefined;
  let rejected = 0;
  const tally = (): string =>
    `${count(output.count + rejected)} read, ${count(output.count)} written, ${count(rejected)} rejected`;
  // The records matter more than the messages, so work goes on if nobody reads those.
  process.stderr.on('error', () => {});

  try {
    for await (const batch of source.batches) {
      const good: string[] = [];
      const bad: string[] = [];
      let messages = '';
      for (const record of batch) {
        const result = convert(mapper, record, indent);
        if (typeof result === 'string') good.push(result);
        else {
          bad.push(record.text);
          for (const reason of result) messages += `${positionOf(record)}: ${reason}\n`;
        }
      }
      if (messages) {
        progress.stop();
        await send(process.stderr, messages);
      }
      await rejects?.write(bad);
      rejected += bad.length;
      await output.write(good);
      if (output.isClosed) return rejected;
      // Results on the terminal show progress themselves, and the line would run into them.
      if (process.stderr.isTTY && !process.stdout.isTTY) {
        const share = source.shareRead();
        progress.update(share === undefined ? tally() : `${Math.floor(share * 100)}%: ${tally()}`);
      }
    }
  } finally {
    progress.stop();
    // Also after a failure, so that an array is closed.
    await Promise.all([output.end(), rejects?.end()]);
  }
  if (rejected) await send(process.stderr, `${tally()}\n`);
  return rejected;
}
