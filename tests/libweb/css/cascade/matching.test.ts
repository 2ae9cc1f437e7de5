import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../../userland/css-library/create-window.ts";

const BODY = `<div class="a a" id=i><p class="B s:t" title></p><p class=b><b class="a b"><i></i></b></p><p></p></div>
  <svg class=b><a xlink:href=x><g class=a /></a></svg>`;

const COMPOUNDS = [
  ...["*", ".a", ".b", ".B", ".a.b", "p.b", "#i", ".a#i", "p", "div", "body", ":root", ".s\\:t", "[title]", "[class]"],
  ...[":not(.a)", ".b:not(.a, .B)", '[class="a b"].a', ".a:first-child", "[*|href]", "*|*"],
];
const compound = fc.constantFrom(...COMPOUNDS);
const complex = fc
  .tuple(compound, fc.array(fc.tuple(fc.constantFrom(" ", ">", " > ", " + ", "~"), compound), { maxLength: 2 }))
  .map(parts => parts.flat(2).join(""));
const list = fc.array(complex, { minLength: 1, maxLength: 2 }).map(selectors => selectors.join(" , "));

/** The ids of the elements under `root` that get an `order` of 1. */
function ordered(window, root) {
  const isOrdered = element => window.getComputedStyle(element).order === "1";
  return [...root.querySelectorAll("[id]")].filter(isOrdered).map(element => element.id);
}

test("a rule applies to just the elements that match its selectors, in either mode", () => {
  const check = (doctype, lists) => {
    const css = lists.map(
      (text, index) => `@property --v${index} { syntax: "*"; inherits: false } ${text} { --v${index}: 1 }`,
    );
    const window = createWindow(`${doctype}<style>${css.join("")}</style>${BODY}`);
    window.close();
    for (const element of window.document.querySelectorAll("*")) {
      const applies = (_, index) => window.getComputedStyle(element).getPropertyValue(`--v${index}`) === "1";
      assert.equal(
        lists.filter(applies),
        lists.filter(text => element.matches(text)),
      );
    }
  };
  const lists = fc.array(list, { minLength: 10, maxLength: 10 });
  fc.assert(fc.property(fc.constantFrom("", "<!doctype html>"), lists, check), { seed: 1, numRuns: 100 });
});

test("a universal selector keeps to its namespace", () => {
  const idsFor = css => {
    const window = createWindow(`<style>${css} { order: 1 }</style><p id=html></p><svg id=svg></svg>`);
    window.close();
    window.document.body.appendChild(window.document.createElementNS(null, "a")).id = "none";
    return ordered(window, window.document);
  };
  assert.equal(idsFor("@namespace s url(http://www.w3.org/2000/svg); s|*"), ["svg"]);
  assert.equal(idsFor("@namespace url(http://www.w3.org/2000/svg); *"), ["svg"]);
  assert.equal(idsFor("|*"), ["none"]);
  assert.equal(idsFor('@namespace e ""; e|*'), ["none"]);
});

test("a parent is the one in the selector's own tree", () => {
  const window = createWindow(`<!doctype html><style>.host > p, main > .host::part(x) { order: 1 }</style>
    <main><div id=host class=host><template shadowrootmode=open>
      <style>.host, * { z-index: 1 } .around > ::slotted(b) { order: 1 }</style>
      <div class=around><slot></slot><i id=part part=x></i></div><p id=inner></p>
    </template><p id=p></p><b id=b></b></div></main>`);
  window.close();
  const host = window.document.getElementById("host");
  assert.equal([...ordered(window, window.document), ...ordered(window, host.shadowRoot)], ["p", "b", "part"]);
  assert.is(window.getComputedStyle(host).zIndex, "auto");
});

test("a rule whose class appears late keeps its place in the order", () => {
  const window = createWindow(
    "<style>.late { order: 1; top: 1px } .early { order: 2 } .late { left: 1px }</style><p class=early>",
  );
  const element = window.document.querySelector("p");
  const style = window.getComputedStyle(element);
  assert.is(style.top, "auto");
  element.classList.add("late");
  assert.equal([style.order, style.top, style.left], ["2", "1px", "1px"]);
  window.close();
});

test.run();
