import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseDeclarationList } from "../../../../libweb/css/syntax/rules.ts";
import { parseComponentValues } from "../../../../libweb/css/syntax/tokenizer.ts";
import { parseDeclaration } from "../../../../libweb/css/values/declaration.ts";
import { DeclarationBlock } from "../../../../libweb/css/values/declaration-block.ts";

export const parse = (name, text, options = {}) => parseDeclaration(name, parseComponentValues(text), options);

export function parseBlock(source, quirks = false) {
  const block = new DeclarationBlock();
  for (const { name, value, important, text } of parseDeclarationList(source)) {
    const parsed = parseDeclaration(name, value, { important, text, quirks });
    if (parsed.kind !== "failure") block.append(parsed);
  }
  return block;
}

export const specified = (name, text) => parseBlock(`${name}: ${text}`).getPropertyValue(name);

export function serializes(name, text, expected = text) {
  test(`${name}: ${text}`, () => {
    assert.is(specified(name, text), expected);
    assert.is(specified(name, expected), expected);
  });
}

export function rejects(name, ...texts) {
  for (const text of texts) test(`${name}: ${text} is invalid`, () => assert.is(parse(name, text).kind, "failure"));
}
