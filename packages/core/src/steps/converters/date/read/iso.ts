import { midnightOf, MINUTE } from './calendar';

// Common ISO forms are parsed by character code, which is faster than `new Date(text)`. Any other text
// returns NaN, and falls back to the general parser.

const DASH = 45;
const ZERO = 48;
const COLON = 58;

/** Negative unless both are digits. Staying with small integers keeps the callers fast. */
function twoDigits(text: string, at: number): number {
  // XOR yields 0 to 9 for a digit, and more for any other character.
  const tens = text.charCodeAt(at) ^ ZERO;
  const ones = text.charCodeAt(at + 1) ^ ZERO;
  return tens < 10 && ones < 10 ? tens * 10 + ones : -10_000;
}

/** Negative unless the text is `00:00` to `23:59`. */
function minutesAt(text: string, at: number): number {
  const hour = twoDigits(text, at);
  const minute = twoDigits(text, at + 3);
  return hour < 24 && minute < 60 && text.charCodeAt(at + 2) === COLON ? hour * 60 + minute : -1;
}

/** Midnight UTC of the `2026-01-02` that the text starts with, or NaN. */
export function readIsoDay(text: string): number {
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  return year >= 0 && text.charCodeAt(4) === DASH && text.charCodeAt(7) === DASH
    ? midnightOf(year, twoDigits(text, 5), twoDigits(text, 8))
    : NaN;
}

/** The time of `2026-01-02T03:04:05`, any fraction, and `Z` or `+01:00`; else NaN. */
export function readIso(text: string): number {
  const PLUS = 43;
  const POINT = 46;
  const T = 84;
  const Z = 90;
  if (text.length < 20 || text.charCodeAt(10) !== T || text.charCodeAt(16) !== COLON) return NaN;
  const minutes = minutesAt(text, 11);
  const second = twoDigits(text, 17);
  if (minutes < 0 || second < 0 || second > 59) return NaN;
  let time = minutes * MINUTE + second * 1000;

  const isUtc = text.charCodeAt(text.length - 1) === Z;
  const end = text.length - (isUtc ? 1 : 6);
  if (end !== 19 && (end < 21 || text.charCodeAt(19) !== POINT)) return NaN;
  for (let at = 20, scale = 100; at < end; at++, scale = (scale / 10) | 0) {
    const digit = text.charCodeAt(at) ^ ZERO;
    if (digit > 9) return NaN;
    time += digit * scale;
  }
  if (!isUtc) {
    const sign = text.charCodeAt(end);
    const offset = minutesAt(text, end + 1);
    if (offset < 0 || (sign !== PLUS && sign !== DASH)) return NaN;
    time += (sign === PLUS ? -offset : offset) * MINUTE;
  }
  return readIsoDay(text) + time;
}
