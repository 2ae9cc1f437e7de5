/** IEEE 754 binary16, which the host does not have. */

const SIGN = 0x8000;
const INFINITY = 0x7c00;
const QUIET_NAN = 0x7e00;
const FRACTION_BITS = 10;
const MIN_EXPONENT = -14;
/** Halfway between the largest finite value and the next step up. */
const OVERFLOW_THRESHOLD = 65_520;

export function decodeFloat16(bits: number): number {
  const exponent = (bits & INFINITY) >> FRACTION_BITS;
  const fraction = bits & 0x3ff;
  let magnitude: number;
  if (exponent === 0) magnitude = fraction / 2 ** 24;
  else if (exponent < 31) magnitude = ((0x400 + fraction) * (1 << exponent)) / 2 ** 25;
  else magnitude = fraction === 0 ? Number.POSITIVE_INFINITY : Number.NaN;
  return bits & SIGN ? -magnitude : magnitude;
}

/** Rounds once, with ties to even. Going through a 32-bit float would round twice. */
export function encodeFloat16(value: number): number {
  if (Number.isNaN(value)) return QUIET_NAN;
  const sign = value < 0 || Object.is(value, -0) ? SIGN : 0;
  const magnitude = Math.abs(value);
  if (magnitude >= OVERFLOW_THRESHOLD) return sign | INFINITY;
  const scaled = magnitude * 2 ** -MIN_EXPONENT;
  const binade = Math.max(31 - Math.clz32(scaled), 0);
  const steps = (scaled * 2 ** FRACTION_BITS) / (1 << binade);
  const rounded = steps + 2 ** 52 - 2 ** 52; // At this size a double has no fraction, so the addition does the rounding.
  return sign | ((binade << FRACTION_BITS) + rounded); // A carry out of the fraction raises the exponent.
}
