/** https://tc39.es/proposal-arraybuffer-base64/spec/: the methods of Uint8Array for base64 and hex. */
import type { Definer } from "../../runtime/define.ts";
import { describe, incompatibleReceiver, typeError } from "../../runtime/errors.ts";
import { chargeDataBlock } from "../../runtime/objects/array-buffer.ts";
import { ELEMENT_TYPES } from "../../runtime/objects/element-types.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { allocateTypedArray, TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import { requireObject } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";
import { copyElements } from "../binary/blocks.ts";
import { ALPHABETS, type Decoded, decodeBase64, encodeBase64, LAST_CHUNK_HANDLINGS } from "./base64.ts";
import { decodeHex, encodeHex } from "./hex.ts";

type Decoder = (target: Uint8Array) => Decoded;

function requireString(value: Value): string {
  if (typeof value !== "string") throw typeError(`${describe(value)} is not a string`);
  return value;
}

function toOptions(options: Value): JSObject | undefined {
  return options === undefined ? undefined : requireObject(options, "The options");
}

/** The first choice is the default. */
function readChoice<Choice extends string>(
  options: JSObject | undefined,
  key: string,
  choices: readonly Choice[],
): Choice {
  const given = options?.get(key);
  const choice = given === undefined ? choices[0] : choices.find(each => each === given);
  if (choice === undefined)
    throw typeError(`Option ${key} must be one of ${choices.join(", ")}, not ${describe(given)}`);
  return choice;
}

function base64Decoder(text: string, given: Value): Decoder {
  const options = toOptions(given);
  const alphabet = readChoice(options, "alphabet", ALPHABETS);
  const lastChunkHandling = readChoice(options, "lastChunkHandling", LAST_CHUNK_HANDLINGS);
  return target => decodeBase64(text, alphabet, lastChunkHandling, target);
}

/** `capacity` is more than the text can fill, so the decoder reads all of it. */
function decodeToNewArray(decode: Decoder, capacity: number): Value {
  chargeDataBlock(capacity);
  const bytes = new Uint8Array(capacity);
  const { written } = decode(bytes);
  const array = allocateTypedArray(ELEMENT_TYPES.Uint8Array, written);
  copyElements(array.elements, 0, bytes, written);
  return array;
}

export function defineDecodingStatics(define: Definer): void {
  define.method("fromBase64", 1, (_, value, options) => {
    const text = requireString(value);
    return decodeToNewArray(base64Decoder(text, options), Math.ceil(text.length * 0.75) + 3);
  });
  define.method("fromHex", 1, (_, value) => {
    const text = requireString(value);
    return decodeToNewArray(target => decodeHex(text, target), Math.ceil(text.length / 2));
  });
}

function report({ read, written }: Decoded): Value {
  const result = createObject();
  result.putOwn("read", read);
  result.putOwn("written", written);
  return result;
}

export function defineEncodingMethods(define: Definer): void {
  /** `prepare` reads the arguments, which can detach the buffer, so the bytes are looked at only afterwards. */
  function onBytes(name: string, length: number, prepare: (...args: Value[]) => (bytes: Uint8Array) => Value): void {
    define.method(name, length, (array, ...args) => {
      if (!(array instanceof TypedArrayObject) || array.type !== ELEMENT_TYPES.Uint8Array) {
        throw incompatibleReceiver(`Uint8Array.prototype.${name}`, array);
      }
      const run = prepare(...args);
      array.validLength(name);
      return run(array.elements as Uint8Array);
    });
  }

  onBytes("toBase64", 0, given => {
    const options = toOptions(given);
    const alphabet = readChoice(options, "alphabet", ALPHABETS);
    const omitsPadding = Boolean(options?.get("omitPadding"));
    return bytes => encodeBase64(bytes, alphabet, omitsPadding);
  });
  onBytes("toHex", 0, () => encodeHex);
  onBytes("setFromBase64", 1, (text, options) => {
    const decode = base64Decoder(requireString(text), options);
    return bytes => report(decode(bytes));
  });
  onBytes("setFromHex", 1, value => {
    const text = requireString(value);
    return bytes => report(decodeHex(text, bytes));
  });
}
