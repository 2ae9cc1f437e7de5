import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../../userland/css-library/index.ts";

const BODY = "<body style='margin:0;width:200px;font:10px/10px monospace'>";

/** `expected` is what Chromium 156 gives: x, y, width and height in whole pixels, for each element with an `id`. */
export function places(html: string, expected: string, doctype = "<!doctype html>"): void {
  test(html, () => {
    const { document } = createWindow(doctype + BODY + html, { width: 800, height: 600 });
    const rectangles = [...document.querySelectorAll("[id]")].map(element => element.getBoundingClientRect());
    const actual = rectangles.map(({ x, y, width, height }) => [x, y, width, height].map(Math.round).join(" "));
    assert.is(actual.join(", "), expected);
  });
}
