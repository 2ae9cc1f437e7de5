/** One host operation on BigInts cannot be interrupted, so their size is capped, and each is charged before it runs. */
import { hasTooManyDigits, MAX_BIGINT_BITS } from "../../bigint-limit.ts";
import { rangeError } from "../errors.ts";
import { chargeFuel, chargeMemory } from "../machine.ts";

const WORD_LIMIT = 2n ** 64n;

/** Within a factor of two above the number of 64-bit words, found without reading the whole value. */
export function estimateWords(value: bigint): number {
  if (value < WORD_LIMIT && value > -WORD_LIMIT) return 1;
  let words = 2;
  while (BigInt.asIntN(64 * words + 1, value) !== value) words *= 2;
  return words;
}

export function checkBigIntBits(bits: number): void {
  if (bits > MAX_BIGINT_BITS) throw rangeError("Maximum BigInt size exceeded");
}

/** For work that is linear in `words`, with a result of that size. */
export function chargeBigIntWords(words: number): void {
  chargeFuel(words / 8);
  chargeMemory(16 + 8 * words);
}

/** For multiplication and division, which hosts do in less than quadratic time once both sides are large. */
export function chargeBigIntProduct(leftWords: number, rightWords: number): void {
  chargeBigIntWords(leftWords + rightWords);
  chargeFuel((Math.max(leftWords, rightWords) * Math.min(leftWords, rightWords, 256)) / 8);
}

export function chargeBigIntParsing(text: string): void {
  const words = Math.ceil(text.length / 16);
  if (hasTooManyDigits(text)) checkBigIntBits(Number.POSITIVE_INFINITY);
  chargeBigIntProduct(words, words);
}

/** The host prints this many words in a few milliseconds. */
const WORDS_PRINTED_AT_ONCE = 2048;

/** A large value is printed in halves, so that a limit can come between them. */
export function printBigInt(value: bigint, radix = 10): string {
  const words = estimateWords(value);
  chargeBigIntProduct(4 * words, words);
  chargeMemory((64 * words) / Math.log2(radix));
  if (words <= WORDS_PRINTED_AT_ONCE) return value.toString(radix);
  if (value < 0n) return `-${printBigInt(-value, radix)}`;
  const lowDigits = Math.floor((24 * words) / Math.log2(radix)); // It has over 32 bits a word, so `high` is not zero.
  const unit = BigInt(radix) ** BigInt(lowDigits);
  chargeBigIntProduct(words, words);
  const high = value / unit;
  chargeBigIntProduct(words, words);
  const low = value - high * unit;
  return printBigInt(high, radix) + printBigInt(low, radix).padStart(lowDigits, "0");
}
