import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseStyleSheet } from "../../../userland/css-library/index.ts";

/** Each expected line is the severity, the code, the text at fault, and any suggestion. */
function reports(input, ...expected) {
  const { diagnostics, text } = parseStyleSheet(input);
  const describe = ({ severity, code, start, end, suggestion }) =>
    `${severity} ${code} ${text.slice(start.offset, end.offset)}${suggestion ? ` -> ${suggestion}` : ""}`;
  assert.equal(diagnostics.map(describe), expected);
}

test("near misses get a suggestion", () => {
  reports(
    "a{colr:red;dispaly:flexx}",
    "error unknown-property colr -> color",
    "error unknown-property dispaly -> display",
  );
  reports("a{display:flexx;color:Rde}", "error invalid-value flexx -> flex", "error invalid-value Rde -> red");
  reports(
    "a{width:10;top:1pxx;color:rbg(1,2,3)}",
    "error invalid-value 10 -> 10px",
    "error invalid-value 1pxx -> 1px",
    "error invalid-value rbg(1,2,3) -> rgb(1,2,3)",
  );
  reports("a:hovr{}b::befor{}", "error invalid-selector :hovr -> :hover", "error invalid-selector ::befor -> ::before");
  reports(
    "@meda{}@media (min-widht:1px){}",
    "error unknown-at-rule @meda -> @media",
    "error invalid-query min-widht -> min-width",
  );
  reports("@font-face{font-famly:a}", "error unknown-descriptor font-famly -> font-family");
  reports("a{zzzzzz:1}", "error unknown-property zzzzzz");
});

test("CSS for other browsers is a note", () => {
  reports(
    "a{-moz-appearance:none;display:-ms-flexbox}",
    "note unknown-property -moz-appearance",
    "note invalid-value -ms-flexbox",
  );
  reports(
    "::-moz-placeholder{}@-moz-document url-prefix(){}",
    "note invalid-selector ::-moz-placeholder",
    "note unknown-at-rule @-moz-document",
  );
  reports("a{color-adjust:exact}@supports (a:b){a{a:b}}", "note unsupported color-adjust", "note unknown-property a");
  reports("a{-webkit-transform:nope;--my-moz-x:1}", "error invalid-value nope -> none");
});

test("slips of syntax are named", () => {
  reports("a{color:red\n top:0}", "error syntax top");
  reports("a{color red;top:0}", "error syntax color red");
  reports("a{top:0 /* x", "error syntax {", "error syntax /* x");
  reports("a{background:url(a b)}", "error syntax url(a b)");
  reports("a{}@import 'a';", "error misplaced @import 'a';");
  reports(":is(a,:nope){}@media (nope){}", "error invalid-selector :nope", "warning invalid-query nope");
});

test("what was expected", () => {
  assert.equal(parseStyleSheet("a{box-sizing:1}").diagnostics[0].expected, ["content-box", "border-box"]);
});

test("positions do not depend on how the file was saved", () => {
  const text = "/* é */\na {\n  colr: red }";
  const forms = [
    text,
    text.replaceAll("\n", "\r\n"),
    `\uFEFF${text}`,
    Buffer.from(`\uFEFF${text}`),
    Buffer.from(`\uFEFF${text}`, "utf16le"),
  ];
  for (const form of forms)
    assert.equal(
      parseStyleSheet(form).diagnostics.map(({ start }) => [start.line, start.column]),
      [[3, 3]],
    );
});

test("bytes that a browser would misread are reported", () => {
  reports(Buffer.from("a{content:'é'}", "latin1"), "warning encoding \uFFFD");
  reports(Buffer.from("a{content:'\uFFFD'}"));
  reports(Buffer.from('@charset "nope";'), 'warning encoding @charset "nope";');
  reports(Buffer.from("a{top:0}", "utf16le"), "error encoding ");
  assert.is(parseStyleSheet(Buffer.from("é{}", "latin1"), { encoding: "latin1" }).sheet.cssRules[0].selectorText, "é");
  assert.throws(() => parseStyleSheet("", { encoding: "nope" }), /unknown encoding "nope"/);
});

test.run();
