/** Where a line may end: https://drafts.csswg.org/css-text-4/#line-breaking */
import { loadLineBreak } from "../../css/fonts/libraries.cjs";
import { Character, characterAt, characterBefore, isBreakableSpace, startsCluster } from "./characters.ts";
import type { TextStyle } from "./text-style.ts";

/** Each is taken more readily than those before it. */
export const enum Opportunity {
  None,
  /** Only if the line has no other: `overflow-wrap: break-word`. */
  Overflow,
  /** The same, but it also counts towards the min-content size: `overflow-wrap: anywhere`. */
  Anywhere,
  Hyphen,
  Soft,
}

const ALPHANUMERIC = /[\p{L}\p{N}]/u;
/** No rule breaks between two of these, so most European text never needs the Unicode tables. */
const WORD_CHARACTER = /[0-9\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}’]/u;
const FULL_WIDTH_FORMS = 0xff00;
const STAYS_WITH_NEXT = /[\p{Ps}\p{Pi}"'$\u00a0\u202f\u2060]/u;
const SMALL_KANA = /[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶー]/g;
/** These scripts put no spaces between words, so it takes a dictionary to find them. */
const NEEDS_DICTIONARY = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2,1000}/gu;

let wordSegmenter: Intl.Segmenter | undefined;

/** Between two ASCII characters, browsers depart from Unicode's rules. These are Chromium's, found by trying each pair. */
function breaksInAscii(text: string, offset: number): boolean {
  const before = text[offset - 1];
  const after = text[offset];
  if (before === "-") {
    // A minus sign stays with its number.
    if (after >= "0" && after <= "9") return offset > 1 && /[a-z\d]/i.test(text[offset - 2]);
    return !"!$),./:;?]}".includes(after);
  }
  if (before === "?") return !"!\"'),./:;?]}".includes(after);
  return "(<[{".includes(after) && '!"#%&)*+,.:;=>\\]|}~'.includes(before);
}

/** Finds the opportunities in one paragraph's text. Offsets must be asked for in order. */
export class OpportunityFinder {
  /** Unicode's breaks in the word that ends at `wordEnd`. */
  private readonly wordBreaks = new Set<number>();
  private wordEnd = 0;

  constructor(private readonly text: string) {}

  /** Between the character before `offset` and the one at it, if the text there wraps. */
  at(offset: number, style: TextStyle): Opportunity {
    const { text } = this;
    const before = text.charCodeAt(offset - 1);
    const after = text.charCodeAt(offset);
    if (after === Character.LineFeed || before === Character.LineFeed) return Opportunity.None;
    if (isBreakableSpace(after) && !style.breaksSpaces) return Opportunity.None;
    if (isBreakableSpace(before) || before === Character.ZeroWidthSpace) return Opportunity.Soft;
    if (before === Character.SoftHyphen && style.hyphen !== undefined) return Opportunity.Hyphen;
    if (style.lineBreak === "anywhere") return startsCluster(text, offset) ? Opportunity.Soft : Opportunity.None;
    if (!isBreakableSpace(after) && before !== Character.SoftHyphen && this.breaksInWord(offset, style))
      return Opportunity.Soft;
    if (style.overflowWrap === "normal" || !startsCluster(text, offset)) return Opportunity.None;
    return style.overflowWrap === "anywhere" ? Opportunity.Anywhere : Opportunity.Overflow;
  }

  private breaksInWord(offset: number, style: TextStyle): boolean {
    const { text } = this;
    const before = text.charCodeAt(offset - 1);
    const after = text.charCodeAt(offset);
    if (after === Character.ZeroWidthSpace) return false;
    if (before === Character.ObjectReplacement || after === Character.ObjectReplacement) return true;
    if (style.wordBreak === "break-all" && ALPHANUMERIC.test(characterAt(text, offset)))
      return !STAYS_WITH_NEXT.test(text[offset - 1]);
    if (before < 0x80 && after < 0x80) return breaksInAscii(text, offset);
    if (before === Character.NoBreakSpace || !startsCluster(text, offset)) return false;
    const pair = [characterBefore(text, offset), characterAt(text, offset)];
    const joined = style.wordBreak === "keep-all" ? ALPHANUMERIC : WORD_CHARACTER;
    if (
      (joined === ALPHANUMERIC || Math.max(before, after) < FULL_WIDTH_FORMS) &&
      pair.every(each => joined.test(each))
    )
      return false;
    if (offset >= this.wordEnd) this.readWord(offset, style);
    return this.wordBreaks.has(offset);
  }

  /** https://www.unicode.org/reports/tr14/, on the text between two spaces. */
  private readWord(offset: number, style: TextStyle): void {
    const { text, wordBreaks } = this;
    let start = offset;
    while (start > this.wordEnd && text.charCodeAt(start - 1) > Character.Space) start--;
    for (this.wordEnd = offset; text.charCodeAt(this.wordEnd) > Character.Space; ) this.wordEnd++;
    let word = text.slice(start, this.wordEnd);
    if (style.lineBreak !== "strict") word = word.replace(SMALL_KANA, "あ");
    wordBreaks.clear();
    const breaker = new (loadLineBreak().LineBreaker)(word);
    for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) wordBreaks.add(start + found.position);
    for (const run of word.matchAll(NEEDS_DICTIONARY)) {
      wordSegmenter ??= new Intl.Segmenter("th", { granularity: "word" });
      for (const { index } of wordSegmenter.segment(run[0])) if (index > 0) wordBreaks.add(start + run.index + index);
    }
  }
}
