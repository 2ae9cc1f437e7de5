import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkTable } from "../../../../libweb/css/codegen/query-tables.ts";
import { evaluateContainerQuery, parseContainerConditions } from "../../../../libweb/css/media/container-query.ts";
import { createMediaEnvironment } from "../../../../libweb/css/media/environment.ts";
import { matchesMediaQueryList } from "../../../../libweb/css/media/evaluate.ts";
import { parseMediaQueryList, serializeMediaQueryList } from "../../../../libweb/css/media/media-query.ts";
import { parseComponentValues } from "../../../../libweb/css/syntax/tokenizer.ts";
import { CSS } from "../../../../userland/css-library/index.ts";

const serializes = (text, expected) => assert.is(serializeMediaQueryList(parseMediaQueryList(text)), expected);
const matches = (text, changes = {}) =>
  matchesMediaQueryList(parseMediaQueryList(text), createMediaEnvironment({ width: 800, height: 600, ...changes }));
const holds = (...texts) =>
  assert.equal(
    texts.filter(text => !matches(text)),
    [],
  );
const fails = (...texts) =>
  assert.equal(
    texts.filter(text => matches(text)),
    [],
  );

test("serialization", () => {
  serializes(
    "SCREEN AND (MIN-width:1PX),all and (color),not all and (color)",
    "screen and (min-width: 1px), (color), not all and (color)",
  );
  serializes(
    "(1px<width<=calc(2px + 3px)),(aspect-ratio:2),(width:0)",
    "(1px < width <= calc(5px)), (aspect-ratio: 2 / 1), (width: 0)",
  );
  serializes("(foo:  Bar) or FOO( a ), ((color", "(foo:  Bar) or FOO( a ), ((color))");
  serializes(
    "x y, print,, only, (a) and (b) or (c), screen and (a) or (b)",
    "not all, print, not all, not all, not all, not all",
  );
});

test("types", () => {
  holds("", "all", "screen", "only screen", "not print", "not tv", "print, screen");
  fails("print", "not screen", "not layer", "nope");
});

test("ranges and units", () => {
  holds(
    "(width: 800px)",
    "(min-width: 50em)",
    "(max-width: 100vw)",
    "(799px < width <= 800px)",
    "(900px > width)",
    "(height: 15.875cm)",
  );
  holds(
    "(aspect-ratio: 4/3)",
    "(aspect-ratio > 1)",
    "(resolution: 96dpi)",
    "(-webkit-min-device-pixel-ratio: 1)",
    "(width > -1px)",
  );
  holds("(width: calc(49em + 16px))");
  fails(
    "(width > 800px)",
    "(min-width: 801px)",
    "(1px < width > 2px)",
    "(width < = 900px)",
    "(min-width > 1px)",
    "(width: 800)",
  );
});

test("discrete features and preferences", () => {
  holds(
    "(color)",
    "(hover)",
    "(orientation: landscape)",
    "(prefers-color-scheme: light)",
    "not (prefers-reduced-motion)",
    "not (grid)",
  );
  fails("(monochrome)", "(forced-colors)", "(color-gamut: p3)", "(min-orientation: landscape)", "(scan)");
  assert.ok(
    matches("(prefers-color-scheme: dark) and (color-gamut: srgb) and (color-gamut: p3)", {
      colorScheme: "dark",
      colorGamut: "p3",
    }),
  );
});

test("unknown is neither true nor false", () => {
  holds("(nope) or (color)", "not ((nope) and (grid))", "not print and (nope)");
  fails("(nope)", "not (nope)", "not all and (nope)", "not (orientation: up)", "not ((nope) or (grid))");
});

test("CSS.supports", () => {
  const yes = [
    "color: red",
    "(color: red) and (--a: b)",
    "not (a: b)",
    "not nope()",
    "(color: red !important)",
    "selector(a > :has(b))",
    "at-rule(@layer)",
    "font-format(woff2)",
  ];
  const no = [
    "color",
    "color: 1",
    "(color: red;)",
    "selector(:is(:nope))",
    "selector(a, b)",
    "selector(::-webkit-nope)",
    "at-rule(@nope)",
    "(top: 0) and (top: 0) or (top: 0)",
  ];
  assert.equal(
    [...yes, ...no].filter(text => CSS.supports(text)),
    yes,
  );
  assert.equal(
    [CSS.supports("COLOR", "red"), CSS.supports("color", "red !important"), CSS.supports("width", "1")],
    [true, false, false],
  );
});

test("container queries", () => {
  const container = {
    lengths: () => 10,
    featureValue: name => (name === "width" ? 300 : undefined),
    matchesStyle: style => style.kind === "plain",
  };
  const evaluate = text =>
    evaluateContainerQuery(parseContainerConditions(parseComponentValues(text), text)[0].query, container);
  assert.equal(
    ["(width: 30em)", "card (width > 300px)", "(height > 0)", "style(--a: 1) and style(not (--b))"].map(evaluate),
    [true, false, undefined, true],
  );
});

test("codegen names the entry that is wrong", () => {
  const schema = { type: value => value === "length" };
  assert.throws(
    () => checkTable("T.json", { a: { type: "length", rnage: true } }, schema),
    /T\.json: a: unknown field "rnage"/,
  );
  assert.throws(() => checkTable("T.json", { a: { type: "colour" } }, schema), /a: "type" cannot be "colour"/);
  assert.equal(checkTable("T.json", { a: { type: "length", NOTE: "x" } }, schema), { a: { type: "length" } });
});

test.run();
