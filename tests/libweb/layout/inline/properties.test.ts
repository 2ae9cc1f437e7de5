import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { openPage } from "../view/page.ts";

const { a, document } = openPage('<div id="a"></div>');
const PIECES = [
  "a",
  "bbb",
  " ",
  "  ",
  "\n",
  "-",
  "אב",
  "水",
  "。",
  "\u00ad",
  "é",
  "😀",
  "<b>",
  "</b>",
  "<br>",
  "<wbr>",
];
const markup = fc.array(fc.constantFrom(...PIECES), { maxLength: 25 }).map(pieces => pieces.join(""));
const wrapping = fc.constantFrom(
  "",
  "white-space:pre-wrap",
  "white-space:pre-line",
  "word-break:break-all",
  "direction:rtl",
);

function sizeOf(html, style) {
  a.innerHTML = html;
  a.style.cssText = style;
  return a.getBoundingClientRect();
}

function holds(name, property) {
  test(name, () => fc.assert(fc.property(markup, wrapping, property), { seed: 1, numRuns: 60 }));
}

holds("text does not wrap at its max-content size", (html, style) => {
  assert.is(sizeOf(html, `${style};width:max-content`).height, sizeOf(html, `${style};width:9999px`).height);
});

holds("the min-content size is at most the max-content size", (html, style) => {
  assert.ok(sizeOf(html, `${style};width:min-content`).width <= sizeOf(html, `${style};width:max-content`).width);
});

holds("every letter is on some line, once", (html, style) => {
  sizeOf(html, `${style};width:45px`);
  const walker = document.createTreeWalker(a, 4);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    for (const { index } of node.data.matchAll(/[abאב水]/g)) {
      const range = document.createRange();
      range.setStart(node, index);
      range.setEnd(node, index + 1);
      assert.is([...range.getClientRects()].filter(rect => rect.width > 1).length, 1);
    }
  }
});

test("ideographs break anywhere, except before closing punctuation", () => {
  assert.is(sizeOf("水水水水", "font-size:10px;width:20px").height, 40);
  assert.is(sizeOf("水水。水水", "font-size:10px;width:20px").height, 60);
  assert.is(sizeOf("水水水水", "font-size:10px;width:20px;word-break:keep-all").height, 20);
});

test.run();
