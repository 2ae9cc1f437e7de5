/** https://encoding.spec.whatwg.org/#api. The host converts, a piece at a time, so that limits are checked between. */
import { chargeScan, keepPairsWhole, StringBuilder } from "../../libjs/builtins/string/building.ts";
import { toJSString } from "../../libjs/runtime/conversions.ts";
import { describe, rangeError, typeError } from "../../libjs/runtime/errors.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../libjs/runtime/machine.ts";
import { chargeDataBlock } from "../../libjs/runtime/objects/array-buffer.ts";
import { ELEMENT_TYPES } from "../../libjs/runtime/objects/element-types.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { createObject } from "../../libjs/runtime/objects/plain-object.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { splitsSurrogatePair } from "../../libjs/unicode/utf16.ts";
import { bytesOf, readOption, requireBufferSource } from "./arguments.ts";
import { Interface, PlatformObject } from "./interface.ts";

const PIECE_LENGTH = 1 << 16;
const FUEL_PER_HOST_CALL = 20;
/** What the host's converter holds outside its heap. */
const DECODER_BYTES = 1024;

function utf8Length(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++) {
    if (index % 16 === 0) chargeFuel(1);
    const code = text.charCodeAt(index);
    if (code >= 0x80 && !splitsSurrogatePair(text, index)) length += code < 0x800 ? 1 : 2;
  }
  return length;
}

function encodeInto(text: string, target: Uint8Array): { read: number; written: number } {
  const encoder = new TextEncoder();
  let [read, written] = [0, 0];
  while (read < text.length) {
    const piece = text.slice(read, keepPairsWhole(text, read + PIECE_LENGTH));
    chargeFuel(FUEL_PER_HOST_CALL);
    chargeScan(piece.length);
    const progress = encoder.encodeInto(piece, target.subarray(written, written + 3 * piece.length));
    read += progress.read;
    written += progress.written;
    if (progress.read < piece.length) break;
  }
  return { read, written };
}

export function encodeUtf8(text: string): Uint8Array {
  const length = utf8Length(text);
  chargeDataBlock(length);
  const bytes = new Uint8Array(length);
  encodeInto(text, bytes);
  return bytes;
}

export class Decoder {
  private converter: InstanceType<typeof TextDecoder>;

  /** Throws a guest RangeError if the label names no encoding. */
  constructor(
    label: string,
    readonly fatal: boolean,
    readonly ignoreBOM: boolean,
  ) {
    this.converter = this.createConverter(label);
  }

  get encoding(): string {
    return this.converter.encoding;
  }

  private createConverter(label: string): InstanceType<typeof TextDecoder> {
    chargeFuel(FUEL_PER_HOST_CALL + label.length);
    chargeMemory(DECODER_BYTES);
    try {
      return new TextDecoder(label, { fatal: this.fatal, ignoreBOM: this.ignoreBOM });
    } catch (error) {
      if (!(error instanceof RangeError) || error.message.includes("call stack")) throw error;
      throw rangeError(`The encoding ${describe(label)} is not supported`);
    }
  }

  decode(bytes: Uint8Array, isStreaming: boolean): string {
    const builder = new StringBuilder();
    // Unless it is streaming, Node 20 takes windows-1252 for Latin-1. So only UTF-8 is ever converted in one call.
    if (!isStreaming && bytes.length <= PIECE_LENGTH && this.encoding === "utf-8") {
      builder.append(this.convert(bytes, false));
      return builder.text;
    }
    let start = 0;
    do {
      builder.append(this.convert(bytes.subarray(start, start + PIECE_LENGTH), true));
      start += PIECE_LENGTH;
    } while (start < bytes.length);
    if (!isStreaming) builder.append(this.convert(undefined, false));
    return builder.text;
  }

  private convert(piece: Uint8Array | undefined, stream: boolean): string {
    chargeFuel(FUEL_PER_HOST_CALL + (piece?.length ?? 0) / 8);
    try {
      return this.converter.decode(piece, { stream });
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      this.converter = this.createConverter(this.encoding);
      throw typeError(`The data is not valid ${this.encoding}`);
    }
  }
}

class TextEncoderObject extends PlatformObject {
  inspectAs(): [string, Value][] {
    return [["encoding", "utf-8"]];
  }
}

export const TEXT_ENCODER = new Interface<TextEncoderObject>({
  name: "TextEncoder",
  implementation: TextEncoderObject,
  construct: prototype => new TextEncoderObject(prototype),
  members(members) {
    members.attribute("encoding", () => "utf-8");
    members.operation("encode", 0, (_, input = "") => {
      const bytes = encodeUtf8(toJSString(input));
      return new TypedArrayObject(currentRealm().intrinsic("Uint8Array.prototype"), ELEMENT_TYPES.Uint8Array, bytes);
    });
    members.operation("encodeInto", 2, (_, source, destination) => {
      const text = toJSString(source);
      if (!(destination instanceof TypedArrayObject && destination.type === ELEMENT_TYPES.Uint8Array)) {
        throw typeError(`The destination of encodeInto must be a Uint8Array, not ${describe(destination)}`);
      }
      const { read, written } = encodeInto(text, bytesOf(destination));
      const result = createObject();
      result.putOwn("read", read);
      result.putOwn("written", written);
      return result;
    });
  },
});

const DECODER_ATTRIBUTES = ["encoding", "fatal", "ignoreBOM"] as const;

class TextDecoderObject extends PlatformObject {
  constructor(
    prototype: JSObject,
    readonly decoder: Decoder,
  ) {
    super(prototype);
  }

  inspectAs(): [string, Value][] {
    return DECODER_ATTRIBUTES.map(name => [name, this.decoder[name]]);
  }
}

export const TEXT_DECODER = new Interface<TextDecoderObject>({
  name: "TextDecoder",
  implementation: TextDecoderObject,
  construct(prototype, label = "utf-8", options = undefined) {
    const name = toJSString(label);
    const [fatal, ignoreBOM] = [readOption(options, "fatal"), readOption(options, "ignoreBOM")];
    return new TextDecoderObject(prototype, new Decoder(name, Boolean(fatal), Boolean(ignoreBOM)));
  },
  members(members) {
    for (const name of DECODER_ATTRIBUTES) members.attribute(name, self => self.decoder[name]);
    members.operation("decode", 0, (self, input, options) => {
      const source = input === undefined ? undefined : requireBufferSource(input, "The input of decode");
      const isStreaming = Boolean(readOption(options, "stream")); // May run guest code that detaches the input.
      return self.decoder.decode(source === undefined ? new Uint8Array(0) : bytesOf(source), isStreaming);
    });
  },
});
