/** The syntax files of https://github.com/CourtBouillon/css-parsing-tests. */
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseAnPlusB } from "../../../../libweb/css/syntax/an-plus-b.ts";
import { isBlock, isNumeric, TokenType, trimWhitespace } from "../../../../libweb/css/syntax/component-value.ts";
import { parseEntirely } from "../../../../libweb/css/syntax/cursor.ts";
import { decodeStyleSheet } from "../../../../libweb/css/syntax/decode.ts";
import { declarationFrom, RuleReader } from "../../../../libweb/css/syntax/rules.ts";
import { parseComponentValues } from "../../../../libweb/css/syntax/tokenizer.ts";

const SUITES = process.env.BELLGLASS_SUITES;
const BRACKETS = { [TokenType.ParenBlock]: "()", [TokenType.SquareBlock]: "[]", [TokenType.CurlyBlock]: "{}" };
const NAMED = {
  [TokenType.Ident]: "ident",
  [TokenType.AtKeyword]: "at-keyword",
  [TokenType.String]: "string",
  [TokenType.Url]: "url",
};
const NUMERIC = {
  [TokenType.Number]: "number",
  [TokenType.Percentage]: "percentage",
  [TokenType.Dimension]: "dimension",
};

function toJson(value, source) {
  const { type } = value;
  if (isBlock(value)) {
    return [
      ...(BRACKETS[type] ? [BRACKETS[type]] : ["function", value.nameAsWritten]),
      ...listToJson(value.children, source),
    ];
  }
  if (isNumeric(value)) {
    const [written] = /^[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?/i.exec(source.slice(value.start));
    const unit = type === TokenType.Dimension ? [value.unitAsWritten] : [];
    return [NUMERIC[type], written, value.value, value.isInteger ? "integer" : "number", ...unit];
  }
  if (NAMED[type]) return [NAMED[type], value.value];
  if (type === TokenType.IdHash || type === TokenType.Hash)
    return ["hash", value.value, type === TokenType.Hash ? "unrestricted" : "id"];
  if (type === TokenType.BadString || type === TokenType.BadUrl)
    return ["error", type === TokenType.BadUrl ? "bad-url" : "bad-string"];
  return type >= TokenType.CloseParen ? ["error", value.value] : value.value;
}

const listToJson = (values, source) => values.map(value => toJson(value, source));

function itemToJson(item, reader, source) {
  if (!item || item.kind === "malformed") return ["error", "invalid"];
  if (item.kind === "declaration")
    return ["declaration", item.nameAsWritten, listToJson(item.value, source), item.important];
  const block = item.hasBlock ? listToJson(reader.consumeBlock().children, source) : null;
  const prelude = listToJson(item.prelude, source);
  return item.atKeyword ? ["at-rule", item.atKeyword.value, prelude, block] : ["qualified rule", prelude, block];
}

const readAll = method => source => {
  const reader = new RuleReader(source);
  const items = [];
  for (let item = reader[method](); item; item = reader[method]()) items.push(itemToJson(item, reader, source));
  return items;
};

const only = items => (items.length === 1 ? items[0] : ["error", items.length === 0 ? "empty" : "extra-input"]);

const PARSERS = {
  component_value_list: source => listToJson(parseComponentValues(source), source),
  one_component_value: source => only(listToJson(trimWhitespace(parseComponentValues(source)), source)),
  declaration_list: readAll("nextDeclaration"),
  blocks_contents: readAll("nextItem"),
  one_declaration(source) {
    const values = trimWhitespace(parseComponentValues(source));
    return values.length === 0 ? only([]) : itemToJson(declarationFrom(source, values), undefined, source);
  },
  one_rule: source => only(readAll("nextRule")(source)),
  rule_list: readAll("nextRule"),
  stylesheet: readAll("nextTopLevelRule"),
  stylesheet_bytes({ css_bytes, protocol_encoding, environment_encoding }) {
    const hints = {
      protocolEncoding: protocol_encoding ?? undefined,
      environmentEncoding: environment_encoding ?? undefined,
    };
    const { text, encoding } = decodeStyleSheet(Buffer.from(css_bytes, "latin1"), hints);
    return [readAll("nextTopLevelRule")(text), encoding];
  },
  "An+B"(source) {
    const result = parseEntirely(parseComponentValues(source), parseAnPlusB);
    return result ? [result.step, result.offset] : null;
  },
};

/** Each brings an expectation up to today's spec, by the reason that it is named for. */
const REVISIONS = {
  "a declaration's value is trimmed": item => {
    if (item?.[0] !== "declaration") return [item];
    const start = item[2].findIndex(value => value !== " ");
    return [item.with(2, item[2].slice(start, item[2].findLastIndex(value => value !== " ") + 1))];
  },
  "match and column tokens are two delimiters": item =>
    /^(?:[~|^$*]=|\|\|)$/.test(item) && !Array.isArray(item) ? [...item] : [item],
  "the end of input in a string or URL makes no token": item =>
    item?.[0] === "error" && /^eof-in/.test(item[1]) ? [] : [item],
};

function revise(expected, revision) {
  if (!Array.isArray(expected) || ["ident", "string", "url"].includes(expected[0])) return revision(expected);
  return revision(expected.flatMap(item => revise(item, revision)));
}

/** Today `U+…` is ordinary tokens, except in the `unicode-range` descriptor. syntax.test.ts tests that. */
const expectsRangeToken = expected => JSON.stringify(expected).includes('["unicode-range",');

if (!SUITES && process.env.CI) throw new Error("BELLGLASS_SUITES is not set");
if (!SUITES) console.warn("Skipping css-parsing-tests: set BELLGLASS_SUITES to run them.");

for (const [file, parse] of Object.entries(PARSERS)) {
  (SUITES ? test : test.skip)(`css-parsing-tests: ${file}`, () => {
    const pairs = JSON.parse(readFileSync(`${SUITES}/css-parsing-tests/${file}.json`, "utf8"));
    const counts = { unchanged: 0, revised: 0, "unicode-range": 0 };
    for (let index = 0; index < pairs.length; index += 2) {
      const [input, original] = [pairs[index], pairs[index + 1]];
      const expected = Object.values(REVISIONS).reduce((value, revision) => revise(value, revision)[0], original);
      counts[
        expectsRangeToken(original) ? "unicode-range" : isDeepStrictEqual(expected, original) ? "unchanged" : "revised"
      ]++;
      if (!expectsRangeToken(original))
        assert.is(JSON.stringify(parse(input)), JSON.stringify(expected), JSON.stringify(input));
    }
    assert.ok(counts.unchanged > 0);
    if (process.env.BELLGLASS_DEBUG) console.log(file, counts);
  });
}

test.run();
