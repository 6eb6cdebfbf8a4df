/** Milliseconds ahead of UTC in `+01`, `+0100`, `+01:00` or `+00:53:28`; else NaN. */
export function readOffset(text: string): number {
  const [, sign, hours, minutes = 0, seconds = 0] =
    /^([+-])([01]\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?$/.exec(text) ?? [];
  return (
    ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * (sign === '-' ? -1000 : 1000)
  );
}
