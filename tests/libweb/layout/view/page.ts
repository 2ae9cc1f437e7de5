import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../../userland/css-library/create-window.ts";

export const SCROLLER = 'style="width:100px;height:100px;overflow:auto"';
export const BIG = '<div style="width:300px;height:400px"></div>';
/** Characters are 10 px wide, and lines 20 px high. */
const STYLE = '<style>body{margin:0;font:16.667px/20px "Courier New"}</style>';

function numbersOf({ x, y, width, height }) {
  return [x, y, width, height].map(amount => Math.round(amount * 10) / 10 + 0);
}

export function rect(element) {
  return numbersOf(element.getBoundingClientRect());
}

export function resolved(element, names) {
  const style = element.ownerDocument.defaultView.getComputedStyle(element);
  return names
    .split(" ")
    .map(name => style.getPropertyValue(name))
    .join("; ");
}

/** The window, its elements with the ids a, b and c, and some ways to read it. */
export function openPage(body, { doctype = "<!doctype html>", ...options } = {}) {
  const window = createWindow(doctype + STYLE + body, { width: 800, height: 600, ...options });
  const { document } = window;
  const [a, b, c] = ["a", "b", "c"].map(id => document.getElementById(id));
  const hits = (x, y) =>
    document
      .elementsFromPoint(x, y)
      .map(({ id, localName }) => id || localName)
      .join(" ");
  const range = (start, startOffset, end, endOffset) => {
    const selected = document.createRange();
    selected.setStart(start, startOffset);
    selected.setEnd(end, endOffset);
    return [...selected.getClientRects()].map(numbersOf);
  };
  return { window, document, a, b, c, hits, range };
}

export function gives(body, read, expected, options = {}) {
  test(`${body}: ${read}`, async () => {
    const page = openPage(body, options);
    try {
      assert.equal(await read(page), expected);
    } finally {
      page.window.close();
    }
  });
}
