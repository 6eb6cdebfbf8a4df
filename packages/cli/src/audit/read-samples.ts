import { roundNumbers, type ExactNumber } from '../records/exact-number';
import { positionOf, readRecords, type ReadOptions } from '../records/read-records';
import { CannotRun } from '../terminal/exit';
import { startProgress } from '../terminal/progress';
import { counted } from '../terminal/table';

export interface Samples {
  readonly samples: AsyncIterable<unknown>;
  /** The file and record number of a sample. Call it after all samples have been read. */
  readonly placeOf: (index: number) => string;
  /** Returns the original JSON text of a number that was rounded in a recent sample. */
  readonly textOf: (value: unknown) => string | undefined;
}

/** Must exceed the number of samples that `audit` reads ahead before mapping them. */
const RECENT_SAMPLES = 200;

/** Streams the records of all files. Invalid JSON throws, since a partial audit would mislead. */
export function readSamples(files: readonly string[], options: ReadOptions): Samples {
  const starts: { name: string; index: number }[] = [];
  let newerTexts = new Map<unknown, string>();
  let olderTexts = newerTexts;
  let remembered = 0;

  function remember(numbers: readonly ExactNumber[]): void {
    if (++remembered % RECENT_SAMPLES === 0) [olderTexts, newerTexts] = [newerTexts, new Map()];
    for (const number of numbers) newerTexts.set(number.valueOf(), number.toJSON());
  }

  async function* samples(): AsyncGenerator<unknown> {
    const progress = startProgress('Auditing');
    let index = 0;
    try {
      for (const file of files) {
        const name = file === '-' ? 'standard input' : file;
        starts.push({ name, index });
        for await (const records of readRecords(file, options)) {
          for (const record of records) {
            if (record.error !== undefined)
              throw new CannotRun(`${name}, ${positionOf(record)}: ${record.error}`);
            if (record.exactNumbers) remember(record.exactNumbers);
            yield record.exactNumbers ? roundNumbers(record.value) : record.value;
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
    textOf: (value) => newerTexts.get(value) ?? olderTexts.get(value),
    placeOf(index) {
      const start = starts.findLast((file) => file.index <= index)!;
      return `${start.name}, record ${index - start.index + 1}`;
    },
  };
}
