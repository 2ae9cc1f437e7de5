/**
 * Bloom filters over the tags, ids and classes of an element's ancestors, and a tiny one for its parent alone. They
 * reject most selectors without a walk.
 */
import { type ComplexSelector, type CompoundSelector, SelectorKind } from "../../selectors/selector.ts";
import { withoutSpareCapacity } from "../../syntax/arrays.ts";
import type { ElementNames } from "./buckets.ts";

const WORD_COUNT = 16;
const BIT_COUNT = WORD_COUNT * 32;
/** As many as the host stores without boxing. */
const PARENT_BIT_COUNT = 30;
const ANY_PARENT = 2 ** PARENT_BIT_COUNT - 1;

export interface AncestorFilter {
  readonly words: readonly number[];
  readonly parentMask: number;
}

/** What the filter of any element that a selector matches must have. */
export interface RequiredBits {
  readonly bits: readonly number[];
  readonly parentMask: number;
}

export const EMPTY_FILTER: AncestorFilter = { words: new Array<number>(WORD_COUNT).fill(0), parentMask: 0 };
const NO_BITS: RequiredBits = { bits: [], parentMask: 0 };

/** Ignores ASCII case, which tags always do and classes do in quirks mode. */
function hashOf(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = (Math.imul(hash, 31) + (name.charCodeAt(index) | 0x20)) | 0;
  return Math.imul(hash, 0x9e3779b1) >>> 8;
}

function parentMaskOf(hash: number): number {
  return (1 << (hash % PARENT_BIT_COUNT)) | (1 << ((hash >> 12) % PARENT_BIT_COUNT));
}

/** The filter of the children of an element that has `filter` and these names. */
export function extendFilter(filter: AncestorFilter, { tag, id, classes }: ElementNames): AncestorFilter {
  const words = filter.words.slice();
  let parentMask = addName(words, tag);
  if (id) parentMask |= addName(words, id);
  for (const name of classes) parentMask |= addName(words, name);
  return { words, parentMask };
}

/** Returns the name's part of a parent mask. */
function addName(words: number[], name: string): number {
  const hash = hashOf(name);
  words[(hash % BIT_COUNT) >> 5] |= 1 << hash;
  return parentMaskOf(hash);
}

/** For matching an element whose parent, as selectors see it, may be any of the filter's ancestors. */
export function withUnknownParent({ words }: AncestorFilter): AncestorFilter {
  return { words, parentMask: ANY_PARENT };
}

function hashesOf({ simples }: CompoundSelector): number[] {
  const hashes: number[] = [];
  for (const simple of simples) {
    const isNamed = simple.kind === SelectorKind.Class || simple.kind === SelectorKind.Id;
    if (isNamed || (simple.kind === SelectorKind.Type && !simple.isUniversal)) hashes.push(hashOf(simple.name));
  }
  return hashes;
}

export function requiredBits({ compounds }: ComplexSelector): RequiredBits {
  if (compounds.length < 2) return NO_BITS;
  const bits: number[] = [];
  let parentMask = 0;
  let hasGoneUp = false;
  for (let index = compounds.length - 2; index >= 0; index--) {
    const { combinator } = compounds[index + 1];
    if (combinator !== " " && combinator !== ">") continue;
    for (const hash of hashesOf(compounds[index])) {
      bits.push(hash % BIT_COUNT);
      if (combinator === ">" && !hasGoneUp) parentMask |= parentMaskOf(hash);
    }
    hasGoneUp = true;
  }
  return { bits: withoutSpareCapacity(bits), parentMask };
}

export function mayMatch(filter: AncestorFilter, { bits, parentMask }: RequiredBits): boolean {
  if ((filter.parentMask & parentMask) !== parentMask) return false;
  for (let index = 0; index < bits.length; index++) {
    if ((filter.words[bits[index] >> 5] & (1 << bits[index])) === 0) return false;
  }
  return true;
}
