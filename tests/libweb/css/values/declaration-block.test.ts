import { test } from "uvu";
import * as assert from "uvu/assert";
import { AtRuleID, descriptorIdFromString } from "../../../../libweb/css/generated/descriptors.ts";
import { PROPERTY_NAMES, propertyIdFromString } from "../../../../libweb/css/generated/properties.ts";
import { parseComponentValues } from "../../../../libweb/css/syntax/tokenizer.ts";
import { descriptorInitialValue, parseDescriptorValue } from "../../../../libweb/css/values/descriptor.ts";
import { physicalProperty } from "../../../../libweb/css/values/logical.ts";
import { serializeValue } from "../../../../libweb/css/values/serialize.ts";
import { parse, parseBlock, rejects } from "./declarations.ts";

function becomes(source, expected = source) {
  test(source, () => assert.is(parseBlock(source).serialize(), expected));
}

becomes("top: 0; color: red; top: 1px", "color: red; top: 1px;");
becomes("top: 0 !important; top: 1px", "top: 0px !important;");
becomes("-webkit-mask-composite: source-in, xor", "mask-composite: intersect, exclude;");
becomes("-webkit-border-radius: 1px 2px", "border-radius: 1px / 2px;");
becomes("-webkit-background-size: 1px, auto, 1px auto", "background-size: 1px 1px, auto, 1px auto;");
becomes("-webkit-transform: perspective(100) scale(2)", "transform: perspective(100px) scale(2);");
becomes("word-wrap: break-word", "overflow-wrap: break-word;");
becomes("top: 0; color: red; left: 0; right: 0; bottom: 1px", "inset: 0px 0px 1px; color: red;");
becomes(
  "border: 1px solid; border-top-color: red",
  "border-width: 1px; border-style: solid; border-color: red currentcolor currentcolor; border-image: none;",
);
becomes("overflow-x: clip; overflow-block: auto; overflow-y: clip;");
becomes("margin: var(--a); margin-top: 0", "margin-right: ; margin-bottom: ; margin-left: ; margin-top: 0px;");
becomes("top: 0; all: inherit; left: inherit", "all: inherit;");
becomes("--A:  a /* b */ {c} ; --a:; --b\\;: INHERIT", "--A: a /* b */ {c}; --a: ; --b\\;: inherit;");
becomes("width: calc(env(a 1, 0) + attr(b px) + if(else: 1px) + --f(1, {2, 3}));");

rejects("--a", "a ! b", "a; b", "(])", "'a\n'", "var()", "var(--a b)", "var(--a, !)", "env(1)", "if(a)", "--f(,)");
rejects("width", "var(--a) {}", "attr(1)", "attr(a b c)", "attr(a type(<foo>))", "if(a: 1px)", "if(a() b(): 1px)");

test("set replaces in place, unless a competing declaration follows", () => {
  const block = parseBlock("color: red; margin-top: 0; margin-block-start: 0; top: 0 !important");
  assert.is(block.set(parse("color", "RED")), false);
  assert.is(block.set(parse("color", "blue")), true);
  assert.is(block.set(parse("top", "0")), true);
  assert.is(block.set(parse("margin-top", "0")), true);
  assert.is(block.serialize(), "color: blue; margin-block-start: 0px; top: 0px; margin-top: 0px;");
});

test("a shorthand is removed, and is important, through its longhands", () => {
  const block = parseBlock("padding: 0 !important; margin: 0; margin-top: 0 !important; --a: 1");
  assert.equal(
    ["PADDING", "margin", "colr"].map(name => block.isImportant(name)),
    [true, false, false],
  );
  assert.equal(
    ["padding", "padding", "--A", "margin-top"].map(name => block.remove(name)),
    [true, false, false, true],
  );
  assert.equal([block.length, block.item(0), block.item(3), block.item(4)], [4, "margin-right", "--a", ""]);
});

function maps(logical, writingMode, direction, physical) {
  test(`${logical} in ${writingMode} ${direction}`, () =>
    assert.is(PROPERTY_NAMES[physicalProperty(propertyIdFromString(logical), writingMode, direction)], physical));
}

maps("margin-inline-start", "horizontal-tb", "rtl", "margin-right");
maps("inset-block-end", "vertical-rl", "ltr", "left");
maps("padding-inline-start", "sideways-lr", "ltr", "padding-bottom");
maps("max-inline-size", "vertical-lr", "ltr", "max-height");
maps("border-start-end-radius", "horizontal-tb", "ltr", "border-top-right-radius");
maps("border-start-end-radius", "vertical-rl", "ltr", "border-bottom-right-radius");
maps("color", "vertical-rl", "rtl", "color");

function descriptor(atRule, name, text, expected) {
  test(`descriptor ${name}: ${text}`, () => {
    const value = parseDescriptorValue(atRule, descriptorIdFromString(atRule, name), parseComponentValues(text), text);
    assert.is(value.kind === "failure" ? undefined : serializeValue(value), expected);
  });
}

descriptor(
  AtRuleID.FontFace,
  "src",
  "url(a) format('svg'), local(b c), url(d) format(woff2)",
  'local("b c"), url("d") format("woff2")',
);
descriptor(AtRuleID.FontFace, "src", "a, b", undefined);
descriptor(AtRuleID.FontFace, "unicode-range", "u+1e3, U+4??", "U+1E3, U+400-4FF");
descriptor(AtRuleID.FontFace, "font-width", "50% 200%", "50% 200%");
descriptor(AtRuleID.FontFace, "font-weight", "inherit", undefined);
descriptor(AtRuleID.FontFace, "font-weight", "sibling-index()", undefined);
descriptor(AtRuleID.CounterStyle, "additive-symbols", "a 2, 1 b", "2 a, 1 b");
descriptor(AtRuleID.CounterStyle, "additive-symbols", "1 a, 1 b", undefined);
descriptor(AtRuleID.CounterStyle, "range", "2 1", undefined);
descriptor(AtRuleID.FontPaletteValues, "override-colors", "0 color-mix(red, canvas)", undefined);
descriptor(AtRuleID.Property, "initial-value", "a  {b}", "a  {b}");

test("a descriptor's initial value", () => {
  const initial = name =>
    descriptorInitialValue(AtRuleID.CounterStyle, descriptorIdFromString(AtRuleID.CounterStyle, name));
  assert.is(serializeValue(initial("suffix")), '". "');
  assert.is(initial("symbols"), undefined);
});

test.run();
