import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseSelectorText } from "../../../../libweb/css/selectors/parse.ts";
import { findPlainSelectorListEnd, findSubjectClasses } from "../../../../libweb/css/selectors/plain-selector.ts";
import { SelectorKind } from "../../../../libweb/css/selectors/selector.ts";
import { parseStyleSheet } from "../../../../userland/css-library/index.ts";

const isPlain = text => findPlainSelectorListEnd(`${text}{`, 0) === text.length;

test("the usual selectors are plain", () => {
  for (const text of ["a", "*", ".a > #b+c ~ d, e ", '[a][b=c][d="{"]', "a:not(.b, :hover)::after", ".sm\\:flex"])
    assert.ok(isPlain(text), text);
});

test("whatever is plain is valid", () => {
  const PIECES = [
    ...["a", ".b", "#c", "d:hover", "::before", ":not(.e)", "[f]", '[g="h"]', " ", " ", ",", ">"],
    ...[":not(", "not", "hover", "is()", "part()", "url(", "é", "\n", "/**/", ..."*+~.#:-_1\\()[]=\"'|&"],
  ];
  const pieces = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 });
  const plain = fc
    .sample(pieces, { seed: 1, numRuns: 20_000 })
    .map(list => list.join(""))
    .filter(isPlain);
  assert.ok(plain.length > 500);
  assert.equal(
    plain.filter(text => !parseSelectorText(text)),
    [],
  );
});

test("the subjects' classes in the text are those in the parsed selectors", () => {
  const PIECES = [
    ".a",
    ".b",
    ".c\\,",
    ".d\\\\",
    "e",
    "#f\\.g",
    ":hover",
    ":not(.h, .i)",
    '[j=".k,"]',
    "::before",
    ..."  ,,>*",
  ];
  const lastClassOf = ({ compounds, pseudoElements }) =>
    pseudoElements.length > 0
      ? undefined
      : compounds.at(-1).simples.findLast(({ kind }) => kind === SelectorKind.Class)?.name;
  const pieces = fc.array(fc.constantFrom(...PIECES), { maxLength: 6 });
  const texts = fc.sample(pieces, { seed: 1, numRuns: 10_000 }).map(list => list.join(""));
  assert.ok(texts.filter(isPlain).length > 1000);
  for (const text of texts.filter(isPlain)) {
    const classes = parseSelectorText(text).map(lastClassOf);
    assert.equal(findSubjectClasses(`${text}{`, 0, text.length), classes.every(Boolean) ? classes : undefined, text);
  }
});

test("selectors that are parsed late still see their parents and namespaces", () => {
  const { sheet } = parseStyleSheet("@namespace url(n); #a { & b { top: 0 } } @scope (c) { @media all { .d {} } }");
  const [, outer, scope] = sheet.cssRules;
  assert.is(outer.selectors[0].compounds[0].simples[0].namespace, "n");
  assert.is(outer.cssRules[0].selectors[0].specificity, outer.selectors[0].specificity + 1);
  assert.is(scope.cssRules[0].cssRules[0].selectors[0].compounds.length, 2);
});

test("declarations with one hash stay apart", () => {
  const { sheet } = parseStyleSheet("a { --x: Aa; } b { --x: BB; } c { --x: Aa; }");
  assert.equal(
    [...sheet.cssRules].map(rule => rule.style.getPropertyValue("--x")),
    ["Aa", "BB", "Aa"],
  );
});

test.run();
