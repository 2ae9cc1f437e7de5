import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseSelectorText } from "../../../../libweb/css/selectors/parse.ts";
import { serializeSelectorList } from "../../../../libweb/css/selectors/serialize.ts";
import { specificityParts } from "../../../../libweb/css/selectors/specificity.ts";

function serializes(text, expected = text, options = {}) {
  const selectors = parseSelectorText(text, options);
  assert.is(selectors && serializeSelectorList(selectors), expected, text);
}
const rejects = (...texts) =>
  assert.equal(
    texts.filter(text => parseSelectorText(text)),
    [],
  );
const weighs = (text, parts, options = {}) =>
  assert.equal(specificityParts(parseSelectorText(text, options)[0].specificity), parts, text);

test("compounds and combinators", () => {
  serializes("a>b+c~d  e,f", "a > b + c ~ d e, f");
  serializes("*.a,*,*::before,* ::after", ".a, *, ::before, * ::after");
  serializes("#\\31 a.b\\:c");
  rejects("", "a,", ",a", "a >", "> a", "a > > b", "#1", ". a", ".a*", "a||b", "[a]b");
});

test("attributes", () => {
  serializes("[ a ],[a=b],[a|='b' I],[*|a],[|a]", '[a], [a="b"], [a|="b" i], [*|a], [a]');
  rejects("[]", "[a=1]", "[a=b x]", "[a~ =b]", "[a i]", "[x|a]", "[*]");
});

test("pseudo-classes", () => {
  serializes(":HOVER:nth-child(EVEN of a,b):nth-of-type( -n + 3 )", ":hover:nth-child(2n of a, b):nth-of-type(-n+3)");
  serializes(':lang(en, "*-CH"):dir(rtl):state(on)');
  serializes(":is(a,:nope,,b):where()", ":is(a, b):where()");
  serializes(":has(>a,b c,:is(:has(d)))", ":has(> a, b c, :is())");
  rejects(
    ":nope",
    ": hover",
    ":hover()",
    ":not()",
    ":not(:nope)",
    ":has()",
    ":has(:has(a))",
    ":nth-of-type(1 of a)",
    ":host(a b)",
    ":is\\(\\)",
  );
});

test("pseudo-elements", () => {
  serializes(
    "a:before,::before::marker,::part(a  b):hover::after",
    "a::before, ::before::marker, ::part(a b):hover::after",
  );
  serializes(
    "::-WEBKIT-anything:hover,::view-transition-old(.a)",
    "::-webkit-anything:hover, ::view-transition-old(*.a)",
  );
  rejects(
    "::-moz-x",
    "::before a",
    "::before.a",
    "::before:hover",
    "::marker::before",
    ":not(::before)",
    "::part(a):first-child",
    "::slotted(a b)",
  );
});

test("namespaces", () => {
  const namespaces = new Map([
    ["", "d"],
    ["same", "d"],
    ["x", "x"],
  ]);
  serializes("x|a, *|a, |a, same|a, *|*.b, *.b, [x|a]", "x|a, *|a, |a, a, *|*.b, .b, [x|a]", { namespaces });
  serializes("*|a, *|*", "a, *");
  rejects("x|a");
});

test("nesting", () => {
  rejects("&a");
  serializes("a, >a, a &, +&, :is(&), :is(:nope(&))", "& a, & > a, a &, & + &, :is(&), :is(:nope(&))", {
    parent: parseSelectorText("p"),
  });
  serializes("a, >a, :scope a", "a, > a, :scope a", { parent: "scope" });
});

test("specificity", () => {
  weighs("*", [0, 0, 0]);
  weighs("a#b.c[d]:hover::before", [1, 3, 2]);
  weighs(":is(a, #b):not(.c, d):where(#e):has(> f)", [1, 1, 1]);
  weighs(":nth-child(1 of #a, b)", [1, 1, 0]);
  weighs("::slotted(.a)", [0, 1, 1]);
  weighs("& &.a", [2, 1, 0], { parent: parseSelectorText("b, #c") });
  weighs("> a", [0, 0, 1], { parent: "scope" });
  weighs(".a".repeat(2000), [0, 1023, 0]);
});

test.run();
