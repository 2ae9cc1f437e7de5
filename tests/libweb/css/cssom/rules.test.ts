import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseStyleSheet } from "../../../../userland/css-library/index.ts";
import { arbitraryCss } from "../arbitrary-css.ts";

const cssTextOf = text => [...parseStyleSheet(text).sheet.cssRules].map(rule => rule.cssText).join("\n");
const keeps = (text, expected = text) => assert.is(cssTextOf(text).replace(/\s*\n\s*/g, " "), expected);
const drops = (...texts) => assert.equal(texts.map(cssTextOf).filter(Boolean), []);

test("style rules and nesting", () => {
  keeps("a{color:RED;colr:red;top:0!important}", "a { color: red; top: 0px !important; }");
  keeps(
    "a{color:red;b:hover{top:0}left:0;@media print{top:0}}",
    "a { color: red; & b:hover { top: 0px; } left: 0px; @media print { top: 0px; } }",
  );
  keeps("a{--x:{a}b;--y:;color:{a}b{}top:0}", "a { --x: {a}b; --y: ; & b { } top: 0px; }");
  keeps("a{@font-face{}@layer x;!{}top:0}", "a { top: 0px; }");
  assert.is(cssTextOf("@media print{a{b{}}}"), "@media print {\n  a {\n  & b { }\n}\n}");
});

test("error recovery", () => {
  keeps("a{top:(;});left:0}b{}", "a { left: 0px; } b { }");
  keeps("<!-- a{} --> } b{} c{}", "a { } c { }");
  keeps("a{content:'x\n;top:0}", "a { top: 0px; }");
  keeps("@media all{top:0;a{}b{}}", "@media all { b { } }");
  keeps("a{--x:f('b", 'a { --x: f("b"); }');
  drops("--x:y{}", "@nope{a{}}", "@media all;", "a", '@charset "utf-8";');
});

test("group rules", () => {
  keeps(
    "@supports (a:b) or (top:0){}@layer a.b{}@layer{}@starting-style{}",
    "@supports (a:b) or (top:0) { } @layer a.b { } @layer { } @starting-style { }",
  );
  keeps("@container a (width>1px) and style(--x:  y),b{}", "@container a (width > 1px) and style(--x: y), b { }");
  keeps("@scope(a)to (>b){top:0;>c{}}", "@scope (a) to (> b) { top: 0px; > c { } }");
  drops(
    "@supports a{}",
    "@layer a,b{}",
    "@layer a . b{}",
    "@container none (width){}",
    "@container{}",
    "@scope(){}",
    "@scope(::before){}",
    "@starting-style a{}",
  );
});

test("statements keep their order", () => {
  keeps(
    "@layer a,b;@import'x'layer(a)supports(top:0)print;@namespace s'u';s|a{}",
    '@layer a, b; @import url("x") layer(a) supports(top:0) print; @namespace s url("u"); s|a { }',
  );
  keeps("a{}@import'x';@namespace s'u';s|a{}", "a { }");
  keeps("@nope;@import'x';@layer a;@import'y';", '@import url("x"); @layer a;');
});

test("keyframes", () => {
  keeps(
    "@keyframes a{FROM,50.0%{top:0;left:0!important;animation-name:b}101%{}entry 10%{}}",
    "@keyframes a { 0%, 50% { top: 0px; } entry 10% { } }",
  );
  keeps("@-webkit-keyframes 'none'{}", '@-webkit-keyframes "none" { }');
  drops("@keyframes none{}", "@keyframes{}", "@keyframes a b{}");
});

test("descriptor rules", () => {
  keeps(
    "@font-face{font-family:a;src:url(a);unicode-range:u+1?;color:red}",
    '@font-face { font-family: a; src: url("a"); unicode-range: U+10-1F; }',
  );
  keeps(
    "@page a:FIRST{margin:0;size:a4;@top-left{content:'a'}}",
    '@page a:first { margin: 0px; size: a4; @top-left { content: "a"; } }',
  );
  keeps(
    "@property --a{initial-value:1px;inherits:false;syntax:'<length>'}",
    '@property --a { syntax: "<length>"; inherits: false; initial-value: 1px; }',
  );
  keeps("@counter-style a{symbols:x;system:cyclic}", "@counter-style a { system: cyclic; symbols: x; }");
  keeps(
    "@font-palette-values --a{base-palette:1}@view-transition{navigation:auto}",
    "@font-palette-values --a { base-palette: 1; } @view-transition { navigation: auto; }",
  );
  keeps(
    "@font-feature-values a{@styleset{Nice:1 2}@swash{b:1 2}}",
    "@font-feature-values a { @styleset { Nice: 1 2; } }",
  );
  keeps("@position-try --a{top:0;color:red}", "@position-try --a { top: 0px; }");
  keeps(
    "@function --f(--a <length>:1px,--b type(a|b))returns <length>{--x:1;result:2;top:0}",
    "@function --f(--a <length>: 1px, --b type(a | b)) returns <length> { --x: 1; result: 2; }",
  );
  drops(
    "@property --a{syntax:'*'}",
    "@property --a{syntax:'<length>';inherits:true;initial-value:1em}",
    "@counter-style disc{}",
    "@page :nope{}",
    "@top-left{}",
    "@function --f(--a,--a){}",
  );
});

test("parsing never throws, and serializing is stable after one round", () => {
  const property = fc.property(arbitraryCss, source => {
    const once = cssTextOf(source);
    assert.is(cssTextOf(once), once);
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
});

test("a value reads the same with and without the fast paths, which a comment turns off", () => {
  const pieces = "var( VAR( xvar( 1var( #var( url( env( --f( --é( f( ( ) ) ) --a --a -- , a 1 / inherit"
    .split(" ")
    .concat(" ");
  const values = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map(parts => parts.join(""));
  const read = declaration =>
    parseStyleSheet(`a{${declaration};}`).sheet.cssRules[0].block.declarations.map(({ name, value }) => [
      name,
      value.kind,
      value.text,
      value.needsSubstitution,
    ]);
  const property = fc.property(fc.constantFrom("--x", "top", "-webkit-order"), values, (name, value) => {
    assert.equal(read(`${name}:${value}`), read(`${name}/**/:${value}`));
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
});

test("deep nesting is refused, and wide input stays cheap", () => {
  for (const unit of ["a{", "@media all{", "a:hover{", ":is(", "a{top:calc(", "["]) {
    assert.equal(
      parseStyleSheet(unit.repeat(50_000)).diagnostics.map(({ code }) => code),
      ["nesting-limit"],
      unit,
    );
  }
  assert.equal(parseStyleSheet(`${"&&{".repeat(256)}${"}".repeat(256)}`).diagnostics, []);
  assert.is(parseStyleSheet(`a{${"b:hover{}".repeat(20_000)}}`).sheet.cssRules[0].cssRules.length, 20_000);
});

test.run();
