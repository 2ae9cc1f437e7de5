import { test } from "uvu";
import * as assert from "uvu/assert";
import { InlineStyle } from "../../../../libweb/css/cssom/css-style-declaration.ts";
import { createStyleSheet } from "../../../../libweb/css/cssom/css-style-sheet.ts";
import { specificityParts } from "../../../../libweb/css/selectors/specificity.ts";
import { CSS, CSSNestedDeclarations, CSSStyleSheet } from "../../../../userland/css-library/index.ts";

const throwsNamed = (name, action) => assert.throws(action, error => error.name === name);

test("insertRule and deleteRule", () => {
  const sheet = createStyleSheet("@import 'a'; b {}");
  assert.is(sheet.insertRule("c { top: 0 }", 2), 2);
  assert.is(sheet.cssRules[2].parentStyleSheet, sheet);
  throwsNamed("HierarchyRequestError", () => sheet.insertRule("d {}", 0));
  throwsNamed("HierarchyRequestError", () => sheet.insertRule("@import 'b';", 2));
  throwsNamed("InvalidStateError", () => sheet.insertRule("@namespace 'b';", 1));
  throwsNamed("IndexSizeError", () => sheet.insertRule("d {}", 4));
  throwsNamed("SyntaxError", () => sheet.insertRule("d {} e {}", 1));
  const removed = sheet.cssRules[1];
  sheet.deleteRule(1);
  assert.equal([removed.parentStyleSheet, sheet.cssRules.length], [null, 2]);
});

test("a style rule takes nested rules and declarations", () => {
  const [rule] = createStyleSheet("a {}").cssRules;
  rule.insertRule("> b { c {} }");
  rule.insertRule("top: 0", 1);
  assert.instance(rule.cssRules[1], CSSNestedDeclarations);
  throwsNamed("HierarchyRequestError", () => rule.insertRule("@font-face {}"));
  rule.selectorText = "#a";
  rule.selectorText = "!";
  assert.equal(specificityParts(rule.cssRules[0].cssRules[0].selectors[0].specificity), [1, 0, 2]);
});

test("declarations", () => {
  let changes = 0;
  const style = new InlineStyle({ quirks: () => false, changed: () => changes++ });
  style.reparse("margin: 1px; --A: b");
  style.marginTop = "2px";
  style["margin-top"] = "2px";
  style.color = "nope";
  style.setProperty("TOP", "0", "IMPORTANT");
  assert.equal(
    [style.cssText, style[0], style.length, changes],
    ["margin: 2px 1px 1px; --A: b; top: 0px !important;", "margin-top", 6, 2],
  );
  assert.equal(
    [style.removeProperty("margin"), style.getPropertyPriority("top"), style.getPropertyValue("--a")],
    ["2px 1px 1px", "important", ""],
  );
});

test("every edit reaches the listeners, from an imported sheet too", () => {
  const loadImport = () => ({ content: "@media print { a {} } @keyframes k {}" });
  const sheet = createStyleSheet("@import 'a.css';", { href: "https://example.test/", loadImport });
  const imported = sheet.cssRules[0].styleSheet;
  const [media, keyframes] = imported.cssRules;
  let changes = 0;
  sheet.addChangeListener(() => changes++);
  media.media.appendMedium("screen");
  media.cssRules[0].style.top = "0";
  media.cssRules[0].selectorText = "b";
  media.deleteRule(0);
  keyframes.appendRule("to { top: 0 }");
  keyframes.findRule("100%").keyText = "50%";
  imported.disabled = true;
  assert.equal([changes, imported.href], [7, "https://example.test/a.css"]);
});

test("imports that repeat or form a cycle come to an end", () => {
  let loads = 0;
  createStyleSheet("@import 'a';", {
    href: "https://example.test/",
    loadImport: () => ({ content: `@import 'a'; /* ${loads++} */` }),
  });
  assert.is(loads, 1);
  createStyleSheet("@import 'a';", {
    href: "https://example.test/",
    loadImport: () => ({ content: `@import '${loads++}'; @import 'x${loads}';` }),
  });
  assert.is(loads, 1025);
});

test("constructed sheets", async () => {
  const sheet = new CSSStyleSheet({ media: "print" });
  sheet.replaceSync("@import 'a'; b {}");
  assert.equal([sheet.cssRules.length, sheet.media.mediaText], [1, "print"]);
  assert.is((await sheet.replace("c {} d {}")).cssRules.length, 2);
  throwsNamed("NotAllowedError", () => createStyleSheet("").replaceSync(""));
});

test("a counter style keeps its algorithm", () => {
  const [rule] = createStyleSheet("@counter-style a { system: numeric; symbols: x y }").cssRules;
  Object.assign(rule, { system: "cyclic", symbols: "x", suffix: "'!'", name: "none" });
  assert.is(rule.cssText, '@counter-style a { system: numeric; symbols: x y; suffix: "!"; }');
});

test("rules and declarations know where they were written", () => {
  const [rule] = createStyleSheet("/**/ a { top: 0; margin: 1px } b { margin: 1px }").cssRules;
  const slice = ({ start, end }) => rule.source.text.slice(start, end);
  assert.equal(
    [slice(rule.span), slice(rule.block.get("margin-left").span)],
    ["a { top: 0; margin: 1px }", "margin: 1px"],
  );
});

test("CSS.escape", () => {
  assert.equal(["1a", "-", "-1", "a b", "\0"].map(CSS.escape), ["\\31 a", "\\-", "-\\31 ", "a\\ b", "\uFFFD"]);
});

test.run();
