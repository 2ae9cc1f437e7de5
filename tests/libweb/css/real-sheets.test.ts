import { readFileSync } from "node:fs";
import postcss from "postcss";
import parseValue from "postcss-value-parser";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { isBlock, isNumeric, TokenType } from "../../../libweb/css/syntax/component-value.ts";
import { parseComponentValues } from "../../../libweb/css/syntax/tokenizer.ts";
import { parseStyleSheet } from "../../../userland/css-library/index.ts";
import { formatRule } from "../../../userland/css-parse/format-rules.ts";

const read = path => readFileSync(new URL(`../../../node_modules/${path}`, import.meta.url), "utf8");
const SHEETS = { Bootstrap: read("bootstrap/dist/css/bootstrap.css"), Bulma: read("bulma/css/bulma.css") };

const print = sheet => [...sheet.cssRules].map(formatRule).join("\n");

/** Every longhand of every rule, whatever shorthands it came from. */
function longhandsOf(parent) {
  return parent.childRules.flatMap(rule => [
    rule.header,
    ...[...(rule.style ?? [])]
      .sort()
      .map(name => `${name}: ${rule.style.getPropertyValue(name)} ${rule.style.getPropertyPriority(name)}`),
    ...longhandsOf(rule),
  ]);
}

/** postcss-value-parser drops the space around separators, keeps escapes, and gives `url()` as a function. */
function fromPeer(nodes) {
  return nodes.flatMap(node => {
    if (node.type === "space" || node.type === "comment") return [];
    if (node.type === "function") return [[node.value, fromPeer(node.nodes)]];
    const number = node.type === "word" && parseValue.unit(node.value);
    if (number) return [[Number(number.number), number.unit]];
    return node.type === "string" ? `"${node.value}"` : node.value;
  });
}

function fromOurs(values, source) {
  return values.flatMap(value => {
    if (value.type === TokenType.Whitespace) return [];
    if (isBlock(value)) return [[value.nameAsWritten, fromOurs(value.children, source)]];
    if (isNumeric(value)) return [[value.value, value.unitAsWritten]];
    if (value.type === TokenType.Url) return [["url", [value.value]]];
    if (value.type === TokenType.Hash || value.type === TokenType.IdHash) return `#${value.value}`;
    if (value.type !== TokenType.String) return value.value;
    const written = source.slice(value.start + 1, value.end - 1);
    return `"${written.includes("\\") ? written : value.value}"`;
  });
}

for (const [name, text] of Object.entries(SHEETS)) {
  test(`${name} prints a sheet that parses back to itself`, () => {
    const { sheet } = parseStyleSheet(text);
    const printed = print(sheet);
    const again = parseStyleSheet(printed);
    assert.equal(again.diagnostics, []);
    assert.is(print(again.sheet), printed);
    assert.is(longhandsOf(again.sheet).join("\n"), longhandsOf(sheet).join("\n"));
  });

  test(`${name}'s component values agree with postcss-value-parser's`, () => {
    const values = new Set();
    postcss.parse(text, { map: false }).walkDecls(({ value }) => void values.add(value));
    assert.ok(values.size > 500);
    for (const value of values)
      assert.equal(fromOurs(parseComponentValues(value), value), fromPeer(parseValue(value).nodes), value);
  });
}

const mistakesIn = text =>
  parseStyleSheet(text)
    .diagnostics.filter(({ severity }) => severity !== "note")
    .map(({ start }) => text.slice(start.offset - start.column + 1, text.indexOf(";", start.offset)).trim());

test("Bootstrap has no mistake", () => {
  assert.equal(mistakesIn(SHEETS.Bootstrap), []);
});

test("Bulma's only mistakes are its `padding: auto` helpers, which browsers drop too", () => {
  assert.equal(
    [...new Set(mistakesIn(SHEETS.Bulma).map(line => line.replace(/-\w+/, "")))],
    ["padding: auto !important"],
  );
});

test.run();
