import type { DateOptions } from '../../../plan/converters';
import { createState, isFailed, type Run } from '../../../plan/run';
import { instanceText } from '../convert/instance-text';
import { requireOption } from '../convert/options';
import { rangeFlaw } from '../convert/range';
import { refuseInput } from '../convert/refusal';

/** Adds `min` and `max`, which `read` parses. Both dates and `YYYY-MM-DD` text compare with `<`. */
export function withLimits(name: string, read: Run, options: DateOptions): Run {
  const [min, max] = [options.min, options.max].map((limit) =>
    limit === undefined ? limit : read(limit, createState()),
  ) as [Date, Date];
  // A comparison with a limit that is not set is false.
  requireOption(
    name,
    !isFailed(min) && !isFailed(max) && !(min > max),
    'min and max must be dates, min <= max',
  );
  if (!min && !max) return read;
  return (value, state) => {
    const result = read(value, state) as Date;
    const flaw =
      !isFailed(result) && rangeFlaw(result, min, max, instanceText(min), instanceText(max));
    return flaw ? refuseInput(state, 'invalid_value', value, 'a date', ...flaw) : result;
  };
}
