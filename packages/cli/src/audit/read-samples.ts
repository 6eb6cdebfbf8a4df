import { positionOf, readRecords } from '../records/read-records';
import { CannotRun } from '../terminal/exit';
import { startProgress } from '../terminal/progress';
import { counted } from '../terminal/table';

export interface Samples {
  readonly samples: AsyncIterable<unknown>;
  /** Where the sample with this index was, once all are read. */
  readonly placeOf: (index: number) => string;
}

/** The records of all files, one after the other. An audit of what is left of a broken file proves nothing. */
export function readSamples(files: readonly string[]): Samples {
  const starts: { name: string; index: number }[] = [];

  async function* samples(): AsyncGenerator<unknown> {
    const progress = startProgress('Auditing');
    let index = 0;
    try {
      for (const file of files) {
        const name = file === '-' ? 'standard input' : file;
        starts.push({ name, index });
        for await (const records of readRecords(file)) {
          for (const record of records) {
            if (record.error !== undefined)
              throw new CannotRun(`${name}, ${positionOf(record)}: ${record.error}`);
            yield record.value;
          }
          index += records.length;
          progress.update(`${name}: ${counted(index, 'sample')}`);
        }
      }
    } finally {
      progress.stop();
    }
  }

  return {
    samples: samples(),
    placeOf(index) {
      const start = starts.findLast((file) => file.index <= index)!;
      return `${start.name}, record ${index - start.index + 1}`;
    },
  };
}
