/**
 * parse5's parser, with a fast path for the contents of `<style>` and `<script>`. Its tokenizer would hand those over a
 * word at a time, and they can be most of a page.
 */
import { Parser, Token, TokenizerMode } from "parse5";
import type { NodeTypes } from "./tree-builder.ts";

/** Up to the first of these, the tokenizer could emit nothing but the text itself. */
const STYLE_TEXT_END = /<\/style|\0/gi;
const SCRIPT_TEXT_END = /<\/script|<!--|\0/gi;
/** One step of the input stream can take this many code units: the LF of a CRLF, and then a surrogate pair. */
const LONGEST_STEP = 3;

export class HTMLParser extends Parser<NodeTypes> {
  override onStartTag(token: Token.TagToken): void {
    super.onStartTag(token);
    const { state } = this.tokenizer;
    if (state === TokenizerMode.SCRIPT_DATA) this.takeTextBefore(SCRIPT_TEXT_END);
    else if (state === TokenizerMode.RAWTEXT && token.tagName === "style") this.takeTextBefore(STYLE_TEXT_END);
  }

  /** Leaves the last few characters to the tokenizer, or all of them if the input so far does not hold `ending`. */
  private takeTextBefore(ending: RegExp): void {
    const { preprocessor } = this.tokenizer;
    const start = preprocessor.pos + 1;
    ending.lastIndex = start;
    const end = ending.exec(preprocessor.html)?.index ?? start;
    // Stepping, where a jump would be quicker, keeps the count of lines and columns.
    while (preprocessor.pos + LONGEST_STEP < end) preprocessor.advance();
    const chars = preprocessor.html.slice(start, preprocessor.pos + 1).replace(/\r\n?/g, "\n");
    if (chars) this.onCharacter({ type: Token.TokenType.CHARACTER, chars, location: null });
  }
}
