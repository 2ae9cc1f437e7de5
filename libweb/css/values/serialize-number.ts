/** Browsers hold numbers as 32-bit floats, and clamp what does not fit. */
export const LARGEST_NUMBER = 3.4028234663852886e38;

/** Six significant digits, as browsers give, but every digit before the point, so that integers survive. */
export function serializeNumber(amount: number): string {
  const size = Math.abs(amount);
  if (Number.isInteger(amount) && size < 1e21) return String(amount);
  if (size >= 1e5 && size < 1e21) return String(Math.round(amount));
  return String(Number(amount.toPrecision(6))).replace(/e-(\d)$/, "e-0$1");
}
