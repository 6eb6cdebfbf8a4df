import type { Mapper } from '@remold/core';
import { waits } from '@remold/core/adapter';
import { positionOf, type RecordSource } from '../records/read-records';
import { startProgress } from '../terminal/progress';
import { convert, convertWaiting } from './convert';
import { send, type RecordWriter } from './record-writer';

const count = (value: number): string => value.toLocaleString('en-US');

/** Sends each record to `output` or to `rejects`, and gives the number of rejected ones. */
export async function mapRecords(
  mapper: Mapper<unknown>,
  source: RecordSource,
  output: RecordWriter,
  rejects: RecordWriter | undefined,
): Promise<number> {
  const progress = startProgress('Mapping');
  const indent = source.format === 'object' ? 2 : undefined;
  const isWaiting = waits(mapper);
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
      const results = isWaiting
        ? await convertWaiting(mapper, batch, indent)
        : batch.map((record) => convert(mapper, record, indent));
      for (let index = 0; index < batch.length; index++) {
        const record = batch[index]!;
        const result = results[index]!;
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
