import type { ConvertNode } from '../../../plan/converters';
import type { Converter } from '../../../types/step';
import { defineConverter } from '../convert/convert';
import { date } from './date';

function createDateOrMilliseconds(): Converter<Date> {
  const [fromText, fromNumber] = [date, date.with({ epoch: 'milliseconds' })].map(
    (converter) => (converter['~remold'](undefined as never) as ConvertNode).convert,
  );
  return defineConverter({ name: 'date', options: {}, blankIsNull: true }, (value, state) =>
    (typeof value === 'number' ? fromNumber! : fromText!)(value, state),
  ) as Converter<Date>;
}

/**
 * `date` for code that used `new Date(value)`, where a number means milliseconds. Strings of digits,
 * such as `'2026'` and `'20260102'`, are still rejected.
 */
export const dateOrMilliseconds: Converter<Date> = /* @__PURE__ */ createDateOrMilliseconds();
