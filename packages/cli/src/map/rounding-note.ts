import { positionOf, type SourceRecord } from '../records/read-records';
import { counted } from '../terminal/table';

const LONGEST_QUOTE = 60;

/** Builds one summary line about the numbers that lost digits when converted to doubles. */
export class RoundingNote {
  #records = 0;
  #first = '';

  /** Call after mapping, which is when rounding happens. */
  add(record: SourceRecord): void {
    const rounded = record.exactNumbers?.find((number) => number.hasLostDigits);
    if (!rounded) return;
    this.#records++;
    const text = rounded.toJSON();
    const quoted = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text;
    this.#first ||= `${positionOf(record)}: ${quoted} was rounded to ${rounded.valueOf()}`;
  }

  get text(): string | undefined {
    if (!this.#records) return undefined;
    const others =
      this.#records > 1 ? `, as were numbers in ${counted(this.#records - 1, 'more record')}` : '';
    return `${this.#first} for a converter or a function${others}. A bare path, string and decimal keep every digit.\n`;
  }
}
