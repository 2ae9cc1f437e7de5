/** https://tc39.es/ecma262/#sec-additional-properties-of-the-string.prototype-object */
import { toIntegerOrInfinity, toJSString, toRelativeIndex } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { mapInChunks, reserveString, sliceString } from "./building.ts";
import { receiverText } from "./receiver.ts";

const HTML_METHODS: Record<string, [tag: string, attribute?: string]> = {
  anchor: ["a", "name"],
  big: ["big"],
  blink: ["blink"],
  bold: ["b"],
  fixed: ["tt"],
  fontcolor: ["font", "color"],
  fontsize: ["font", "size"],
  italics: ["i"],
  link: ["a", "href"],
  small: ["small"],
  strike: ["strike"],
  sub: ["sub"],
  sup: ["sup"],
};

function escapeQuotes(text: string): string {
  return text.replaceAll('"', "&quot;");
}

export function defineAnnexBMethods(define: Definer): void {
  define.method("substr", 2, (thisValue, start, length) => {
    const text = receiverText(thisValue, "substr");
    const from = toRelativeIndex(start, text.length);
    const count = length === undefined ? text.length : Math.max(0, toIntegerOrInfinity(length));
    return sliceString(text, from, Math.min(from + count, text.length));
  });

  // https://tc39.es/ecma262/#sec-createhtml
  for (const [name, [tag, attribute]] of Object.entries(HTML_METHODS)) {
    define.method(name, attribute === undefined ? 0 : 1, (thisValue, value) => {
      const text = receiverText(thisValue, name);
      const attributes =
        attribute === undefined ? "" : ` ${attribute}="${mapInChunks(toJSString(value), escapeQuotes)}"`;
      reserveString(text.length + attributes.length);
      return `<${tag}${attributes}>${text}</${tag}>`;
    });
  }
}
