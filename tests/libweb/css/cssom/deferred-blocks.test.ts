import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readPackageFile } from "../../../../bench/harness/package-files.ts";
import { createStyleSheet } from "../../../../libweb/css/cssom/css-style-sheet.ts";
import { parseStyleSheet } from "../../../../libweb/css/parse-style-sheet.ts";
import { findFlatBlockEnd } from "../../../../libweb/css/syntax/flat-block.ts";
import { arbitraryCss } from "../arbitrary-css.ts";

/** Backwards, since blocks may be read in any order. */
const describe = ({ childRules }) =>
  childRules.toReversed().map(rule => ({
    span: rule.span,
    written: rule.declarations?.written.map(({ start, end }) => [start, end]),
    text: rule.cssText,
    children: describe(rule),
  }));

/** A parse that reports its problems defers nothing. */
const agrees = text => assert.equal(describe(createStyleSheet(text)), describe(parseStyleSheet(text).sheet), text);
const isFlat = contents => findFlatBlockEnd(`${contents}}`, 0, 10) === contents.length;

test("the usual blocks are flat, and those that may hold a rule are not", () => {
  const flat = ["", "top:0;left:calc(1px/(2))", 'content:"}\\"{"', "/*}*/", "x:url(a.png)", 'x:url("}")'];
  const others = ["a{}", "@layer a;", "x:(", "x:[", "x:\\", "x:'\n'", "x:url(a')')", "x:url(/*)*/)"];
  assert.equal([...flat, ...others].filter(isFlat), flat);
});

test("a block that is read late is what it would have been", () => {
  const PIECES = [
    ...["top:0;", "color:red", "--x:", "--x:", "!important", "url(", "f(", '"}"', "')'", "/*", "*/", "/*)*/", "\r\n"],
    ..."a ;:(){}\"'\\\n/",
  ];
  const contents = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map(pieces => pieces.join(""));
  const samples = fc.sample(contents, { seed: 1, numRuns: 6000 });
  assert.ok(samples.filter(isFlat).length > 1000);
  for (const text of samples) agrees(`a{${text}}b{left:0}`);
  fc.assert(fc.property(arbitraryCss, agrees), { seed: 1, numRuns: 1000 });
  agrees(readPackageFile("bootstrap/dist/css/bootstrap.css"));
});

test("the nesting limit counts the rules around a block", () => {
  for (let depth = 250; depth < 258; depth++) agrees(`${"@media all{".repeat(depth)}a{--x:(((b)));top:0}`);
});

test("a block can be edited before it is read", () => {
  const sheet = createStyleSheet("a{top:0}b{top:0}c{top:0}d{top:0}");
  const [a, b, c, d] = sheet.cssRules;
  a.style.left = "1px";
  b.style.cssText = "left:1px";
  c.style.removeProperty("top");
  sheet.deleteRule(3);
  assert.equal(
    [a, b, c, d].map(rule => rule.style.cssText),
    ["top: 0px; left: 1px;", "left: 1px;", "", "top: 0px;"],
  );
});

test.run();
