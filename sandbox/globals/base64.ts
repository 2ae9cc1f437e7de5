/** https://html.spec.whatwg.org/multipage/webappapis.html#atob */
import { buildAscii } from "../../libjs/builtins/typed-array/ascii.ts";
import { decodeBase64, encodeBase64 } from "../../libjs/builtins/typed-array/base64.ts";
import { attempt, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { toJSString } from "../../libjs/runtime/conversions.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";
import { chargeDataBlock } from "../../libjs/runtime/objects/array-buffer.ts";
import { peek } from "../../libjs/runtime/objects/error.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import { domException } from "./dom-exception.ts";

export function binaryToBase64(_: Value, data: Value): string {
  const text = toJSString(data);
  chargeDataBlock(text.length);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    if (index % 8 === 0) chargeFuel(1);
    const code = text.charCodeAt(index);
    if (code > 0xff) throw domException("InvalidCharacterError", `btoa: the character at ${index} is not Latin-1`);
    bytes[index] = code;
  }
  return encodeBase64(bytes, "base64", false);
}

/** The language's "loose" decoding is https://infra.spec.whatwg.org/#forgiving-base64-decode. */
export function base64ToBinary(_: Value, data: Value): string {
  const text = toJSString(data);
  // More than it can need, so that decoding never stops for lack of room.
  const capacity = Math.ceil((text.length * 3) / 4) + 3;
  chargeDataBlock(capacity);
  const bytes = new Uint8Array(capacity);
  const decoded = attempt(() => decodeBase64(text, "base64", "loose", bytes));
  if (!(decoded instanceof ThrowCompletion)) return buildAscii(decoded.written, index => bytes[index]);
  if (!isObject(decoded.value)) throw decoded;
  throw domException("InvalidCharacterError", toJSString(peek(decoded.value, "message")));
}
