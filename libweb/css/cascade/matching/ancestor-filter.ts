/** A Bloom filter over the tags, ids and classes of an element's ancestors. It rejects most selectors without a walk. */
import { type ComplexSelector, SelectorKind } from "../../selectors/selector.ts";

const WORD_COUNT = 16;
const BIT_COUNT = WORD_COUNT * 32;
const NO_BITS: readonly number[] = [];

export type AncestorFilter = readonly number[];

export const EMPTY_FILTER: AncestorFilter = new Array<number>(WORD_COUNT).fill(0);

/** Ignores ASCII case, which tags always do and classes do in quirks mode. */
function bitOf(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = (Math.imul(hash, 31) + (name.charCodeAt(index) | 0x20)) | 0;
  return (Math.imul(hash, 0x9e3779b1) >>> 16) % BIT_COUNT;
}

export function extendFilter(filter: AncestorFilter, names: readonly string[]): AncestorFilter {
  const extended = filter.slice();
  for (const name of names) {
    const bit = bitOf(name);
    extended[bit >> 5] |= 1 << bit;
  }
  return extended;
}

/** The bits that the filter of any element that `selector` matches must have. */
export function requiredBits({ compounds }: ComplexSelector): readonly number[] {
  if (compounds.length < 2) return NO_BITS;
  const bits: number[] = [];
  for (let index = compounds.length - 2; index >= 0; index--) {
    const { combinator } = compounds[index + 1];
    if (combinator !== " " && combinator !== ">") continue;
    for (const simple of compounds[index].simples) {
      const isNamed = simple.kind === SelectorKind.Class || simple.kind === SelectorKind.Id;
      if (isNamed || (simple.kind === SelectorKind.Type && !simple.isUniversal)) bits.push(bitOf(simple.name));
    }
  }
  return bits;
}

export function mayMatch(filter: AncestorFilter, bits: readonly number[]): boolean {
  for (const bit of bits) if ((filter[bit >> 5] & (1 << bit)) === 0) return false;
  return true;
}
