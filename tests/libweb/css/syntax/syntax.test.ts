import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { findInvalidToken, isBlock, TokenType } from "../../../../libweb/css/syntax/component-value.ts";
import { decodeStyleSheet } from "../../../../libweb/css/syntax/decode.ts";
import { declarationFrom, parseDeclarationList } from "../../../../libweb/css/syntax/rules.ts";
import {
  serializeComponentValues,
  serializeIdentifier,
  serializeString,
} from "../../../../libweb/css/syntax/serialize.ts";
import { MAXIMUM_NESTING, parseComponentValues } from "../../../../libweb/css/syntax/tokenizer.ts";
import { parseUnicodeRanges, serializeUnicodeRange } from "../../../../libweb/css/syntax/unicode-range.ts";
import { arbitraryCss } from "../arbitrary-css.ts";

const SEEDED = { seed: 1, numRuns: 2000 };

/** Without positions, and with each run of whitespace as one token. */
function meaning(values) {
  return values
    .filter((value, index) => value.type !== TokenType.Whitespace || values[index - 1]?.type !== TokenType.Whitespace)
    .map(value =>
      isBlock(value) ? [value.type, value.nameAsWritten, meaning(value.children)] : { ...value, start: 0, end: 0 },
    );
}

test("offsets refer to the text as given, CRLF included", () => {
  const source = "a\r\n/* c */ f(1px)";
  const spans = parseComponentValues(source).map(({ start, end }) => source.slice(start, end));
  assert.equal(spans, ["a", "\r\n", " ", "f(1px)"]);
});

test("serialized component values tokenize to the same values", () => {
  const property = fc.property(arbitraryCss, source => {
    const values = parseComponentValues(source);
    assert.equal(meaning(parseComponentValues(serializeComponentValues(values))), meaning(values));
  });
  fc.assert(property, SEEDED);
});

test("any identifier or string survives serialization", () => {
  const text = fc.string({ unit: fc.constantFrom(..."-0a_ \\\"'\n\x01\x7f(é😀"), minLength: 1 });
  const property = fc.property(text, name => {
    assert.equal(
      parseComponentValues(serializeIdentifier(name)).map(({ type, value }) => [type, value]),
      [[TokenType.Ident, name]],
    );
    assert.equal(
      parseComponentValues(serializeString(name)).map(({ type, value }) => [type, value]),
      [[TokenType.String, name]],
    );
  });
  fc.assert(property, SEEDED);
});

test("numbers are the nearest double", () => {
  const number = fc.stringMatching(/^[+-]?\d{0,17}\.\d{1,17}(e-?\d)?$/);
  fc.assert(
    fc.property(number, text => parseComponentValues(text)[0].value === Number(text)),
    { ...SEEDED, numRuns: 500 },
  );
});

test("a declaration in a list reads as it does alone", () => {
  const property = fc.property(fc.constantFrom("a:", "--a :", "A: "), arbitraryCss, (name, value) => {
    const source = `${name}${value};`;
    const values = parseComponentValues(source);
    const end = values.findIndex(({ type }) => type === TokenType.Semicolon);
    const alone = declarationFrom(source, end < 0 ? values : values.slice(0, end));
    const [listed] = parseDeclarationList(source);
    for (const field of ["name", "value", "important", "start", "nameEnd", "end"])
      assert.equal(listed[field], alone[field], field);
  });
  fc.assert(property, SEEDED);
});

test("a block past the nesting limit becomes one invalid token, and parsing goes on", () => {
  const nested = depth => `${"f([".repeat(depth / 2)}${"])".repeat(depth / 2)} after`;
  assert.is(findInvalidToken(parseComponentValues(nested(MAXIMUM_NESTING))), undefined);
  const values = parseComponentValues(nested(200_000));
  assert.is(findInvalidToken(values).type, TokenType.TooDeep);
  assert.is(values.at(-1).value, "after");
});

test("unicode ranges", () => {
  const read = text => parseUnicodeRanges(text)?.map(serializeUnicodeRange).join(", ");
  assert.is(read("u+26, U+0-7f , u+4??"), "U+26, U+0-7F, U+400-4FF");
  assert.is(read("U+1e3"), "U+1E3");
  assert.is(read("u+10????"), "U+100000-10FFFF");
  for (const text of ["", "u+", "u+1234567", "u+??????", "u+1?2", "u+2-1", "u+1?-2", "u+ 1", "u+1,"])
    assert.is(read(text), undefined, text);
});

test("bytes are decoded by the byte order mark, then the protocol, then @charset", () => {
  const decode = (text, hints) => decodeStyleSheet(Buffer.from(text, "latin1"), hints).text;
  assert.is(decode("\xef\xbb\xbf\xc3\xa9", { protocolEncoding: "latin1" }), "é");
  assert.is(decode("\xff\xfe\xe9\0"), "é");
  assert.is(decode('@charset "latin1";\x80\xe9'), '@charset "latin1";€é');
  assert.is(decode('@charset "latin1";\xc3\xa9', { protocolEncoding: "utf-8" }), '@charset "latin1";é');
  assert.is(decode('@charset "utf-16";\xc3\xa9'), '@charset "utf-16";é');
});

test.run();
