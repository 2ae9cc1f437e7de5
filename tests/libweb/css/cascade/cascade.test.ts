import { JSDOM } from "jsdom";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { resolvedText } from "../../../../libweb/css/cascade/resolved/computed-declaration.ts";
import { StyleEngine } from "../../../../libweb/css/cascade/style-engine.ts";
import { createMediaEnvironment } from "../../../../libweb/css/media/environment.ts";
import { parseStyleSheet } from "../../../../libweb/css/parse-style-sheet.ts";
import { createWindow } from "../../../../userland/css-library/create-window.ts";
import CASES from "./cases.json" with { type: "json" };

const BODY = `<div id="outer" class="a"><p id="x" class="b c" data-size="7">text</p></div>`;

function read(html, selector, property, options = {}) {
  const [subject, pseudoElement] = selector.split(/(?=::)/);
  const window = createWindow(html, options);
  window.close();
  return window.getComputedStyle(window.document.querySelector(subject), pseudoElement).getPropertyValue(property);
}

function gives(css, property, expected, body = BODY, selector = "#x") {
  test(`${css || body} gives ${property}: ${expected}`, () =>
    assert.is(read(`<!doctype html><style>${css}</style>${body}`, selector, property), expected));
}

for (const { kind, html, selector, property, width, expected } of CASES) {
  test(kind, () => assert.is(read(html, selector, property, { width }), expected));
}

gives("#x { order: 1 } p.b.c { order: 2 }", "order", "1");
gives("p { order: 1 !important } #x { order: 2 }", "order", "1");
gives("@layer a, b; @layer b { p { order: 1 } } @layer a { #x { order: 2 } }", "order", "1");
gives("@layer a { p { order: 1 !important } } #x { order: 2 !important }", "order", "1");
gives("@layer a { p { order: 1 } @layer b { #x { order: 2 } } }", "order", "1");
gives("@layer a { p { order: 1 } } p { order: 2 } #x { order: revert-layer }", "order", "1");
gives("p { order: 1 } #x { order: revert-rule }", "order", "1");
gives("p { display: flex } #x { display: revert }", "display", "block");
gives("#x { all: unset }", "display", "inline");
gives("div { order: 3 } p { order: inherit }", "order", "3");
gives("@scope (.a) { p { order: 1 } } @scope (body) { p { order: 2 } }", "order", "1");
gives("@scope (body) to (.a) { p { order: 1 } }", "order", "0");
gives(".a { & > .b { @supports (top: 0) { order: 1 } } }", "order", "1");
gives("@import 'data:text/css,%23x{order:1}' layer(a); p { order: 2 }", "order", "2");
gives("p { margin-left: 1px; margin-inline-start: 2px }", "margin-left", "2px");
gives("p { direction: rtl; margin-inline-start: 2px; margin-right: 1px }", "margin-inline-start", "1px");
gives(
  "div { container: box / inline-size; width: 200px } @container box (width > 100px) { p { top: 10cqw } }",
  "top",
  "20px",
);
gives("div { --on: 1 } @container style(--on: 1) { p { order: 1 } }", "order", "1");

gives("div { font-size: 10px } p { font-size: 2em; top: calc(1em + 1rem) }", "top", "36px");
gives("p { font-family: monospace }", "font-size", "13px");
gives("div { font-weight: 600 } p { font-weight: bolder }", "font-weight", "900");
gives("div { line-height: 150%; font-size: 10px } p { font-size: 30px }", "line-height", "15px");
gives(
  "div { color: red; border-color: currentcolor } p { border-color: inherit; color: blue }",
  "border-top-color",
  "rgb(0, 0, 255)",
);
gives("p { color-scheme: dark; color: light-dark(red, blue) }", "color", "rgb(0, 0, 255)");
gives("div { display: grid } p { display: inline-flex }", "display", "flex");
gives("p { display: table-cell; position: absolute }", "display", "block");
gives("p { overflow-x: hidden }", "overflow-y", "auto");
gives("p { color: red } p::before { content: 'a' }", "color", "rgb(255, 0, 0)", BODY, "#x::before");
gives("div::selection { background-color: red }", "background-color", "rgb(255, 0, 0)", BODY, "#x::selection");
gives("p::first-line { order: 1 }", "order", "0", BODY, "#x::first-line");

gives("div { --a: 1px 2px } p { margin: var(--a) }", "margin-left", "2px");
gives("p { --a: 1; top: var(--a)px }", "top", "auto");
gives("p { --a: var(--b, 1); --b: var(--a, 2); order: var(--a, 3) }", "order", "3");
gives("div { color: red } p { color: blue; --a: 1px; color: var(--a) }", "color", "rgb(255, 0, 0)");
gives("p { order: attr(data-size type(<integer>)) }", "order", "7");
gives("p { --a: 2; order: if(style(--a > 1): 5; else: 6) }", "order", "5");
gives("p { background-image: image-set(attr(data-size)) }", "background-image", "none");
const LENGTH = "@property --a { syntax: '<length>'; inherits: false; initial-value: 3px }";
gives(`${LENGTH} p { font-size: 10px; --a: 2em }`, "--a", "20px");
gives(`${LENGTH} div { --a: 1px }`, "--a", "3px");
gives(`${LENGTH} p { --a: 2em; font-size: var(--a) }`, "font-size", "16px");
const doubling = count =>
  `p { --v0: abcdefgh; ${Array.from({ length: count }, (_, n) => `--v${n + 1}: var(--v${n}) var(--v${n});`).join("")} }`;
test("substitution is capped", () => {
  assert.is(read(`<style>${doubling(40)}</style><p>`, "p", "--v16").length, 9 * 2 ** 16 - 1);
  assert.is(read(`<style>${doubling(40)}</style><p>`, "p", "--v17"), "");
  assert.is(read(`<style>${doubling(40)}</style><p>`, "p", "--v40"), "");
});

gives("", "display", "none", "<p id=x hidden>");
gives("", "color", "rgb(192, 0, 0)", "<font id=x color=chucknorris>");
gives("", "padding-top", "5px", "<table cellpadding=5><td id=x>");
gives("* { width: 1px }", "width", "1px", "<img id=x width=20>");
gives("", "fill", "rgb(0, 128, 128)", "<svg fill=teal><rect id=x /></svg>");

test("rules reach into and out of shadow trees", () => {
  const window = createWindow(
    "<style>p { order: 1; top: 1px !important } div::part(b) { order: 2 }</style><div><p></p></div>",
  );
  const host = window.document.querySelector("div");
  const root = host.attachShadow({ mode: "closed" });
  root.innerHTML =
    "<style>:host { order: 3 } ::slotted(p) { order: 4; top: 4px !important } #b { order: 5 } slot { color: red }</style><b id=b part=b></b><slot></slot>";
  const [slotted, part] = [host.firstChild, root.querySelector("b")].map(element => window.getComputedStyle(element));
  assert.equal([slotted.order, slotted.top, slotted.color, part.order], ["1", "4px", "rgb(255, 0, 0)", "2"]);
  assert.is(window.getComputedStyle(host).order, "3");
  window.close();
});

test("it is read-only, and empty outside the document", () => {
  const window = createWindow();
  assert.throws(() => window.getComputedStyle(window.document.body).setProperty("top", "0"), /read-only/);
  assert.is(window.getComputedStyle(window.document.createElement("p")).length, 0);
  assert.throws(() => window.getComputedStyle(null), /takes an element/);
  window.close();
});

test("long chains of dependencies do not overflow the stack", () => {
  const window = createWindow("<style>b { font-size: calc(1em + 1px); display: contents }</style>");
  let element = window.document.body;
  for (let depth = 0; depth < 3000; depth++) element = element.appendChild(window.document.createElement("b"));
  assert.is(window.getComputedStyle(element).fontSize, "3016px");
  window.close();
  const chain = Array.from({ length: 5000 }, (_, n) => `--v${n + 1}: var(--v${n});`).join("");
  assert.is(read(`<p style="--v0: 7; ${chain}">`, "p", "--v5000"), "7");
  assert.is(read(`<p style="--v0: var(--v5000, 1); ${chain} order: var(--v9, 2)">`, "p", "order"), "2");
});

test("it runs on jsdom's elements", () => {
  const { document } = new JSDOM(`<!doctype html>${BODY}`).window;
  const { sheet } = parseStyleSheet(".a:has(> [data-size]) { --n: 3em } .a .b { margin-inline: var(--n) }");
  const engine = new StyleEngine({
    ...{ document, environment: createMediaEnvironment(), baseUrl: document.baseURI },
    sheetsOf: () => [sheet],
    inlineStyleOf: () => undefined,
    shadowRootOf: element => element.shadowRoot,
    slotOf: element => element.assignedSlot,
    flatParentOf: element => element.parentElement,
  });
  assert.is(resolvedText(engine.styleOf(document.querySelector("p")), "margin"), "16px 48px");
});

test.run();
