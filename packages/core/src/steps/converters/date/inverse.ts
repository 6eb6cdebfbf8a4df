import type { ConvertNode, DateOptions } from '../../../plan/converters';
import type { Node } from '../../../plan/nodes';
import { FAILED, type Run, type State } from '../../../plan/run';
import { convertNode } from '../convert/convert';
import { requireOption } from '../convert/options';
import { refuseInput } from '../convert/refusal';
import { toDate, zoneOf } from './date';
import { hasFourDigitYear } from './read/calendar';

type Write = (date: Date, state: State) => unknown;

/** Writes what a `datetime-local` input holds: no offset, and no seconds or fraction that are zero. */
function localWriter(options: DateOptions): Write {
  const zone = zoneOf(options);
  return (date, state) => {
    const clock = date.getTime() + (zone?.(date.getTime()) ?? 0);
    return hasFourDigitYear(clock)
      ? new Date(clock).toISOString().replace(/(?:(?::00)?\.000)?Z$/, '')
      : refuseInput(state, 'invalid_value', date, 'a date', 'out of range');
  };
}

export function reverseDate({ convert, options }: ConvertNode<'date'>): Node {
  const { epoch, writeAs, min, max } = options;
  // Checked here and not in `with`, so that a bundle without `reverse` holds nothing of `writeAs`.
  requireOption(
    'date',
    [undefined, 'utc', 'local', 'date'].includes(writeAs),
    "writeAs must be 'utc', 'local' or 'date'",
  );
  // Limits validate input only.
  const read = (min ?? max) === undefined ? convert : toDate(options, zoneOf(options));
  const writing =
    (write: Write): Run =>
    (value, state) => {
      const date = read(value, state);
      return date === FAILED ? FAILED : write(date as Date, state);
    };

  if (writeAs === 'date') return convertNode({ name: 'date', options: { writeAs } }, read);
  if (writeAs === 'local')
    return convertNode(
      { name: 'toIso', options: { isLocal: true } },
      writing(localWriter(options)),
    );
  if (writeAs === 'utc' || !epoch)
    return convertNode(
      { name: 'toIso', options: {} },
      writing((date) => date.toISOString()),
    );
  const unit = epoch === 'seconds' ? 1000 : 1;
  return convertNode(
    { name: 'toEpoch', options: {} },
    writing((date) => date.getTime() / unit),
  );
}
