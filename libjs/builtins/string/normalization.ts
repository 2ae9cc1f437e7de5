/**
 * https://tc39.es/ecma262/#sec-string.prototype.normalize, by the host. Its time is quadratic in the length of a run of
 * combining marks and its result can be 18 times longer, so long text is measured and decomposed in pieces first.
 */
import { describe, rangeError } from "../../runtime/errors.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { type CodePointSet, hasCodePoint, union } from "../../unicode/code-point-set.ts";
import { findLoneProperty } from "../../unicode/properties.ts";
import { codePointAfter, unitCount } from "../../unicode/utf16.ts";
import { keepPairsWhole, mapInChunks, reserveString } from "./building.ts";

/** UAX #15's Stream-Safe Text Format allows 30. */
const MAX_COMBINING_MARKS = 1000;
const FIRST_COMBINING_MARK = 0x300;
const DECOMPOSED_FORMS = new Map([
  ["NFC", "NFD"],
  ["NFD", "NFD"],
  ["NFKC", "NFKD"],
  ["NFKD", "NFKD"],
]);

let marks: CodePointSet | undefined;

/** True of every character whose decomposition may be reordered with what comes before it. */
function isCombining(codePoint: number): boolean {
  if (codePoint < FIRST_COMBINING_MARK) return false;
  marks ??= union(findLoneProperty("Mark") ?? [], findLoneProperty("Grapheme_Extend") ?? []);
  return hasCodePoint(marks, codePoint);
}

function endOfMarks(text: string, start: number): number {
  let end = start;
  for (let count = 0; end < text.length && isCombining(codePointAfter(text, end)); count++) {
    if (count === MAX_COMBINING_MARKS) {
      throw rangeError(`Cannot normalize more than ${MAX_COMBINING_MARKS} combining marks in a row`);
    }
    chargeFuel(1 + count / 8);
    end += unitCount(codePointAfter(text, end));
  }
  return end;
}

/** Refuses text that the host would take quadratic time to put in canonical order. */
export function checkCombiningMarks(text: string): void {
  if (text.length <= MAX_COMBINING_MARKS) return;
  for (let index = 0; index < text.length; index++) index = endOfMarks(text, index);
}

export function normalize(text: string, form: string): string {
  const decomposedForm = DECOMPOSED_FORMS.get(form);
  if (decomposedForm === undefined) {
    throw rangeError(`The normalization form should be one of NFC, NFD, NFKC, NFKD, not ${describe(form)}`);
  }
  if (text.length <= MAX_COMBINING_MARKS) return mapInChunks(text, chunk => chunk.normalize(form));
  const decompose = (chunk: string): string => {
    checkCombiningMarks(chunk);
    return chunk.normalize(decomposedForm);
  };
  const decomposed = mapInChunks(text, decompose, (_, end) => endOfMarks(text, keepPairsWhole(text, end)));
  if (form === decomposedForm) return decomposed;
  reserveString(decomposed.length);
  return decomposed.normalize(form);
}
