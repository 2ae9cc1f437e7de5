/** Which characters a case-insensitive pattern takes to be the same. */
import { type CodePointSet, hasCodePoint, intersection, setFromCodePoints, union } from "./code-point-set.ts";
import { LEGACY_UPPERCASE, SIMPLE_CASE_FOLDING } from "./generated/case-folding.ts";
import { unpackIntegers } from "./packing.ts";

const UPPERCASE_ASCII: CodePointSet = [0x41, 0x5b];
const LOWERCASE_ASCII: CodePointSet = [0x61, 0x7b];
const CASE_DISTANCE = 0x20;
const LONG_S = 0x17f;
const KELVIN_SIGN = 0x212a;

/** From a character that has other cases to all of them, itself included. The canonical one comes first. */
type CaseVariants = Map<number, number[]>;

let unicodeVariants: CaseVariants | undefined;
let legacyVariants: CaseVariants | undefined;

function decodeVariants(packed: string): CaseVariants {
  const pairs = unpackIntegers(packed);
  const variants: CaseVariants = new Map();
  for (let index = 0; index < pairs.length; index += 2) {
    const canonical = pairs[index + 1];
    const members = variants.get(canonical) ?? [canonical];
    members.push(pairs[index]);
    variants.set(canonical, members).set(pairs[index], members);
  }
  return variants;
}

function caseVariants(unicode: boolean): CaseVariants {
  if (unicode) unicodeVariants ??= decodeVariants(SIMPLE_CASE_FOLDING);
  else legacyVariants ??= decodeVariants(LEGACY_UPPERCASE);
  return (unicode ? unicodeVariants : legacyVariants) as CaseVariants;
}

/** https://tc39.es/ecma262/#sec-runtime-semantics-canonicalize-ch, with case ignored. */
export function canonicalize(codePoint: number, unicode: boolean): number {
  if (codePoint >= 0x80) return caseVariants(unicode).get(codePoint)?.[0] ?? codePoint;
  if (unicode) return codePoint >= 0x41 && codePoint <= 0x5a ? codePoint + CASE_DISTANCE : codePoint;
  return codePoint >= 0x61 && codePoint <= 0x7a ? codePoint - CASE_DISTANCE : codePoint;
}

/** Whether `closeOverCase` has to walk the whole table for this set. */
export function isCostlyToClose(set: CodePointSet): boolean {
  return set.length > 0 && set[set.length - 1] > 0x80 && set[set.length - 1] - set[0] > 1;
}

/** `set`, and every character that canonicalizes as one of its members does. */
export function closeOverCase(set: CodePointSet, unicode: boolean): CodePointSet {
  if (set.length === 0 || set[set.length - 1] <= 0x80) return closeAscii(set, unicode);
  const variants = caseVariants(unicode);
  if (!isCostlyToClose(set)) return setFromCodePoints(variants.get(set[0]) ?? [set[0]]);
  const added: number[] = [];
  for (const [codePoint, members] of variants) {
    if (!hasCodePoint(set, codePoint) && members.some(member => hasCodePoint(set, member))) added.push(codePoint);
  }
  return union(set, setFromCodePoints(added));
}

/** Most patterns are ASCII, and never decode a table. Only two other characters fold into ASCII. */
function closeAscii(set: CodePointSet, unicode: boolean): CodePointSet {
  const lowered = intersection(set, UPPERCASE_ASCII).map(boundary => boundary + CASE_DISTANCE);
  const raised = intersection(set, LOWERCASE_ASCII).map(boundary => boundary - CASE_DISTANCE);
  let closed = union(set, raised.concat(lowered));
  if (unicode && hasCodePoint(closed, 0x73)) closed = union(closed, [LONG_S, LONG_S + 1]);
  if (unicode && hasCodePoint(closed, 0x6b)) closed = union(closed, [KELVIN_SIGN, KELVIN_SIGN + 1]);
  return closed;
}
