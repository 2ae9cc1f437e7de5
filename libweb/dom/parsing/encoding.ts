/// <reference path="./html-encoding-sniffer.d.ts" />

import sniffHTMLEncoding from "html-encoding-sniffer";
import { type DecodedText, decodeAs } from "../../css/syntax/decode.ts";

function isUTF8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function declaredXMLEncoding(bytes: Uint8Array): string | undefined {
  return /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
}

/**
 * A byte order mark decides, then `label`, then the markup's own declaration. With none of these, bytes that are valid
 * UTF-8 are taken as that, as browsers do for local files, and others as windows-1252.
 * https://html.spec.whatwg.org/#encoding-sniffing-algorithm
 */
export function decode(content: string | Uint8Array, kind: "html" | "xml" | "text", label?: string): DecodedText {
  if (typeof content === "string") return { text: content.replace(/^\uFEFF/, ""), encoding: "UTF-8" };
  const encoding = sniffHTMLEncoding(content, {
    xml: kind !== "html",
    transportLayerEncodingLabel: label ?? (kind === "xml" ? declaredXMLEncoding(content) : undefined),
    defaultEncoding: isUTF8(content) ? "UTF-8" : "windows-1252",
  });
  return { text: decodeAs(encoding.toLowerCase(), content), encoding };
}
