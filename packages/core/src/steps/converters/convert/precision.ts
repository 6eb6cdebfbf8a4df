export const PRECISION_LOST = 'precision would be lost';

/** Past 2^53 - 1 several integers share one number. Also true for NaN and the infinities. */
export function isPastSafe(value: number): boolean {
  return !(Math.abs(value) < 2 ** 53);
}

function significantDigits(text: string): string | undefined {
  return /^[^1-9e]*([1-9](?:\d*[1-9])?)/i.exec(text.replace('.', ''))?.[1];
}

/** Whether the number read from decimal text still has every digit that was written. */
export function keepsDigits(text: string, value: number): boolean {
  return significantDigits(text) === significantDigits(String(value));
}
