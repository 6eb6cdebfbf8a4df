import type { Mapper } from '@remold/core';
import { BrokenDocument } from '../records/read-document';
import { positionOf, type RecordSource } from '../records/read-records';
import { CannotRun } from '../terminal/exit';
import { startProgress } from '../terminal/progress';
import { batchConverter } from './convert';
import { send, type RecordWriter } from './record-writer';
import { RoundingNote } from './rounding-note';

const count = (value: number): string => value.toLocaleString('en-US');

/** Copies the input after a syntax error to `rejects`, and returns the error to report. */
async function saveRest(broken: BrokenDocument, rejects: RecordWriter): Promise<CannotRun> {
  if (!broken.hasRest) return broken;
  try {
    await rejects.endWith(broken);
  } catch (error) {
    if (!(error instanceof CannotRun)) throw error;
    return new CannotRun(
      `${broken.message} Not all the rest is in ${rejects.name}: ${error.message}`,
    );
  }
  return new CannotRun(`${broken.message} The unread rest is in ${rejects.name}.`);
}

/** Writes each record to `output` or `rejects`, and returns the number rejected. */
export async function mapRecords(
  mapper: Mapper<unknown>,
  source: RecordSource,
  output: RecordWriter,
  rejects: RecordWriter | undefined,
): Promise<number> {
  const progress = startProgress('Mapping');
  const indent = source.format === 'object' || source.format === 'values' ? 2 : undefined;
  const convertBatch = batchConverter(mapper, indent);
  const rounding = new RoundingNote();
  let rejected = 0;
  const tally = (): string =>
    `${count(output.count + rejected)} read, ${count(output.count)} written, ${count(rejected)} rejected`;
  // Keep mapping even if standard error is closed.
  process.stderr.on('error', () => {});

  try {
    for await (const batch of source.batches) {
      const good: string[] = [];
      const bad: string[] = [];
      let messages = '';
      const results = await convertBatch(batch);
      for (let index = 0; index < batch.length; index++) {
        const record = batch[index]!;
        const result = results[index]!;
        if (typeof result === 'string') {
          good.push(result);
          if (record.exactNumbers) rounding.add(record);
        } else {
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
      // If results go to the terminal too, a progress line would garble them.
      if (process.stderr.isTTY && !process.stdout.isTTY) {
        const share = source.shareRead();
        progress.update(share === undefined ? tally() : `${Math.floor(share * 100)}%: ${tally()}`);
      }
    }
  } catch (error) {
    throw rejects && error instanceof BrokenDocument ? await saveRest(error, rejects) : error;
  } finally {
    progress.stop();
    if (rounding.text) await send(process.stderr, rounding.text);
    // Runs after a failure too, so that an output array gets its closing bracket.
    await Promise.all([output.end(), rejects?.end()]);
  }
  if (rejected) await send(process.stderr, `${tally()}\n`);
  return rejected;
}
