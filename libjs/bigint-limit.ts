/** The slowest operation at this size, printing in decimal, takes some tens of milliseconds. */
export const MAX_BIGINT_BITS = 2 ** 20;

const BITS_PER_DIGIT: Readonly<Record<string, number>> = { "0b": 1, "0o": 3, "0x": 4 };

/** Whether `text` is sure to spell a BigInt past the cap. It spares the host a conversion that cannot be interrupted. */
export function hasTooManyDigits(text: string): boolean {
  if (text.length > MAX_BIGINT_BITS) return true;
  const digits = text.trim();
  const prefixed = BITS_PER_DIGIT[digits.slice(0, 2).toLowerCase()];
  let start = prefixed === undefined ? Number(digits[0] === "-" || digits[0] === "+") : 2;
  while (digits[start] === "0") start++;
  return (digits.length - start - 1) * (prefixed ?? Math.log2(10)) > MAX_BIGINT_BITS;
}
