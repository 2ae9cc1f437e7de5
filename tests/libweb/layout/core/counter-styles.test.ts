import { test } from "uvu";
import * as assert from "uvu/assert";
import { formatMarker } from "../../../../libweb/layout/tree/counter-styles/representation.ts";
import { CSS, createWindow, parseStyleSheet } from "../../../../userland/css-library/index.ts";

/** `rules` defines the style `x`, and perhaps others. */
function counts(rules, values, expected) {
  test(rules, () => {
    const { sheet } = parseStyleSheet(rules.replaceAll("@", "@counter-style "));
    const byName = new Map([...sheet.cssRules].filter(rule => rule.definesStyle).map(rule => [rule.name, rule]));
    assert.is(values.map(value => formatMarker(value, { kind: "ident", name: "x" }, byName)).join(""), expected);
  });
}

counts("@x { system: cyclic; symbols: a b; suffix: ' ' }", [-1, 0, 1, 2, 3], "a b a b a ");
counts("@x { system: fixed 2; symbols: a b; prefix: '('; suffix: ')' }", [1, 2, 3, 4], "(1)(a)(b)(4)");
counts("@x { symbols: '*' '+' }", [0, 1, 4, 1e9], "0. *. ++. 1000000000. ");
counts("@x { system: alphabetic; symbols: a b; range: -3 -1, 3 infinite }", [-3, 1, 3], "-aa. 1. aa. ");
counts("@x { system: numeric; symbols: o i; negative: '(' ')'; pad: '_' 5 }", [5, -2], "__ioi. (_io). ");
counts("@x { system: additive; additive-symbols: 5 V, 2 Z, 0 N; fallback: lower-alpha }", [0, 9, 3], "N. VZZ. c. ");
counts(
  "@x { system: extends y; suffix: ':' } @y { system: extends upper-roman; prefix: '#' }",
  [14, 4000],
  "#XIV:#4000:",
);
counts("@x { system: extends y; prefix: '#' } @y { system: extends x; suffix: ':' }", [7], "#7. ");
counts("@x { system: fixed; symbols: a; fallback: y } @y { system: fixed; symbols: b; fallback: x }", [2], "2. ");
counts("@x { system: extends decimal; pad: 1000000000 '0' }", [2], "2. ");
counts("@x { system: numeric; symbols: a }", [2], "2. ");
counts("@x { system: extends decimal-leading-zero }", [7, -7, 12], "07. -7. 12. ");
counts("@x { system: extends armenian }", [1994], "ՌՋՂԴ. ");

test("a marker follows an edit to its style", () => {
  const window = createWindow(`<style>@counter-style x { system: extends y } @counter-style y { symbols: a }
    li { list-style: x inside; float: left }</style><li>`);
  const item = window.document.querySelector("li");
  const before = item.offsetWidth;
  window.document.styleSheets[0].cssRules[1].symbols = "aaaa";
  assert.ok(item.offsetWidth > before);
  window.close();
});

test("symbols() needs two symbols to count in", () => {
  assert.not(CSS.supports("list-style-type", "symbols(numeric 'a')"));
  assert.not(CSS.supports("list-style-type", "symbols(alphabetic 'a')"));
});

test.run();
