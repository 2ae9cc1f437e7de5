import { type CodePointSet, hasCodePoint } from "./code-point-set.ts";
import { ID_CONTINUE, ID_START } from "./generated/identifiers.ts";
import { unpackAscending } from "./packing.ts";

const ZERO_WIDTH_NON_JOINER = 0x200c;
const ZERO_WIDTH_JOINER = 0x200d;

let startSet: CodePointSet | undefined;
let continueSet: CodePointSet | undefined;

/** https://tc39.es/ecma262/#prod-IdentifierStartChar */
export function isIdentifierStart(codePoint: number): boolean {
  if (codePoint < 0x80) {
    const lowercase = codePoint | 0x20;
    return (lowercase >= 0x61 && lowercase <= 0x7a) || codePoint === 0x24 || codePoint === 0x5f;
  }
  startSet ??= unpackAscending(ID_START);
  return hasCodePoint(startSet, codePoint);
}

/** https://tc39.es/ecma262/#prod-IdentifierPartChar */
export function isIdentifierPart(codePoint: number): boolean {
  if (codePoint < 0x80) return isIdentifierStart(codePoint) || (codePoint >= 0x30 && codePoint <= 0x39);
  if (codePoint === ZERO_WIDTH_NON_JOINER || codePoint === ZERO_WIDTH_JOINER) return true;
  continueSet ??= unpackAscending(ID_CONTINUE);
  return hasCodePoint(continueSet, codePoint);
}
