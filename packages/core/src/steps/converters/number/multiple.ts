/** Splits 19.99 into 1999n and -2. The digits end in no zero, unless the number is zero. */
function digitsAndPower(value: number): [bigint, number] {
  const [mantissa, power] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa!.split('.');
  return [BigInt(whole + fraction), Number(power) - fraction.length];
}

/** Compares decimal digits, because in binary 19.99 is not a multiple of 0.01. */
export function isMultiple(value: number, step: number): boolean {
  if (Number.isSafeInteger(value) && Number.isSafeInteger(step)) return value % step === 0;
  const [digits, power] = digitsAndPower(value);
  const [stepDigits, stepPower] = digitsAndPower(step);
  return (
    !value || (power >= stepPower && !((digits * 10n ** BigInt(power - stepPower)) % stepDigits))
  );
}
