import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { codeFrame } from "../../../userland/text/code-frame.ts";
import { decodeSource } from "../../../userland/text/decode-source.ts";

const utf16le = text => Buffer.from(text, "utf16le");

test("text reads the same in each encoding, with or without a byte order mark", () => {
  const encoders = [text => Buffer.from(text), utf16le, text => utf16le(text).swap16()];
  const property = fc.property(
    fc.string({ unit: "grapheme" }),
    fc.constantFrom(...encoders),
    fc.constantFrom("", "\uFEFF"),
    (rest, encode, mark) => assert.is(decodeSource(encode(`${mark}//${rest}`)), `//${rest}`),
  );
  fc.assert(property, { seed: 2, numRuns: 300 });
});

for (const [bytes, line, message] of [
  [Buffer.from("a\r\nb\rcaf\xe9", "latin1"), 3, /byte 0xE9 is not valid UTF-8/],
  [Buffer.concat([Buffer.from("\uFFFD\n"), Buffer.of(0xef, 0xbf)]), 2, /byte 0xEF/],
  [utf16le("\uFEFFa\n\uD800b"), 2, /unpaired surrogate in UTF-16LE/],
  [utf16le("\uFEFFab").subarray(0, 5), 1, /half a character/],
  [Buffer.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0), 1, /UTF-32/],
]) {
  test(`refused: ${message}`, () =>
    assert.throws(
      () => decodeSource(bytes),
      error => error.line === line && message.test(error.message),
    ));
}

test("a caret stands under its character, whatever comes before", () => {
  assert.is(codeFrame("a\r\n\tb c\r\n", 2, 4), "2 |     b c\n  |       ^\n");
  assert.is(codeFrame("'日本e\u0301' x", 1, 8), "1 | '日本e\u0301' x\n  |         ^\n");
  assert.is(codeFrame("\x1b[2J\u202E x", 1, 7), "1 | \\x1b[2J\\u202e x\n  |               ^\n");
  assert.is(codeFrame("a\n", 2, 1), "2 | \n  | ^\n");
});

test("a long line is cut around the caret", () => {
  const [line, caret] = codeFrame(`${"a".repeat(1e6)}X${"b".repeat(1e6)}`, 1, 1e6 + 1).split("\n");
  assert.equal([line.length, line.indexOf("X")], [126, caret.indexOf("^")]);
});

test.run();
