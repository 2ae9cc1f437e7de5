/**
 * parse5's parser, with a fast path for the contents of `<style>` and `<script>`. Its tokenizer would hand those over a
 * word at a time, and they can be most of a page. This uses members that parse5 calls internal, which is why
 * package.json holds it to one minor version.
 */
import { Parser, Token, TokenizerMode } from "parse5";
import type { NodeTypes } from "./tree-builder.ts";

/** Up to the first of these, the tokenizer could emit nothing but the text itself. */
const STYLE_TEXT_END = /<\/style|\0/gi;
const SCRIPT_TEXT_END = /<\/script|<!--|\0/gi;

export class HTMLParser extends Parser<NodeTypes> {
  override onStartTag(token: Token.TagToken): void {
    super.onStartTag(token);
    const { state } = this.tokenizer;
    if (state === TokenizerMode.SCRIPT_DATA) this.takeTextBefore(SCRIPT_TEXT_END);
    else if (state === TokenizerMode.RAWTEXT && token.tagName === "style") this.takeTextBefore(STYLE_TEXT_END);
  }

  /** Leaves the text to the tokenizer if the input so far does not hold `ending`. */
  private takeTextBefore(ending: RegExp): void {
    const { preprocessor } = this.tokenizer;
    const start = preprocessor.pos + 1;
    ending.lastIndex = start;
    const end = ending.exec(preprocessor.html)?.index ?? start;
    if (end === start) return;
    const source = preprocessor.html.slice(start, end);
    const chars = source.includes("\r") ? source.replace(/\r\n?/g, "\n") : source;
    const lastLineStart = end - (chars.length - 1 - chars.lastIndexOf("\n"));
    const lineBreaks = countLineBreaks(chars);
    if (lineBreaks > 0) {
      // The input stream must step over the last break itself, to know where the line starts.
      preprocessor.line += lineBreaks - 1;
      preprocessor.pos = lastLineStart - 2;
      preprocessor.advance();
      if (lastLineStart < end) preprocessor.advance();
    }
    preprocessor.pos = end - 1;
    this.onCharacter({ type: Token.TokenType.CHARACTER, chars, location: null });
  }
}

function countLineBreaks(text: string): number {
  let count = 0;
  for (let index = text.indexOf("\n"); index >= 0; index = text.indexOf("\n", index + 1)) count++;
  return count;
}
