/** Every finite double is a whole multiple of 2⁻¹⁰⁷⁴. */
const UNIT_EXPONENT = -1074;
const FRACTION_BITS = 52n;
/** Enough to round correctly to 53, once the last of them also stands for all those dropped. */
const KEPT_BITS = 64;

const scratch = new DataView(new ArrayBuffer(8));

function toUnits(magnitude: number): bigint {
  scratch.setFloat64(0, magnitude);
  const bits = scratch.getBigUint64(0);
  const exponent = bits >> FRACTION_BITS;
  // Taking all but one off the exponent's field leaves the implicit leading bit.
  return exponent === 0n ? bits : (bits - ((exponent - 1n) << FRACTION_BITS)) << (exponent - 1n);
}

function fromUnits(units: bigint): number {
  const dropped = Math.max(4 * units.toString(16).length - KEPT_BITS, 0);
  const kept = units >> BigInt(dropped);
  const sticky = kept << BigInt(dropped) === units ? 0n : 1n;
  // In two steps, since the whole scale can be subnormal, where hosts' powers are not exact.
  const half = (dropped + UNIT_EXPONENT) >> 1;
  return Number(kept | sticky) * 2 ** half * 2 ** (dropped + UNIT_EXPONENT - half);
}

/** A sum that is rounded once, at the end: https://tc39.es/ecma262/#sec-math.sumprecise */
export class ExactSum {
  private units = 0n;
  /** The sum of the terms that are not finite, and the sign of a zero result. */
  private special = -0;

  add(term: number): void {
    if (!Number.isFinite(term) || term === 0) {
      this.special += term;
    } else {
      this.special += 0;
      this.units += term < 0 ? -toUnits(-term) : toUnits(term);
    }
  }

  get value(): number {
    if (this.units === 0n || !Number.isFinite(this.special)) return this.special;
    return this.units < 0n ? -fromUnits(-this.units) : fromUnits(this.units);
  }
}
