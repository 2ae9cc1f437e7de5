import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../userland/css-library/create-window.ts";

/** Text has no size, so that no font matters. `<i>` is an inline block, and `<x-f>` a flex container. */
export const PAGE = `<!doctype html><style>
  body { margin: 0; width: 300px; font: 0/0 serif }
  i { display: inline-block; width: 20px; height: 10px }
  x-f { display: flex }
  p { margin: 0 }
  td { padding: 0 }
  table { border-spacing: 0 }
</style><body>`;

const { document } = createWindow(PAGE, { width: 800, height: 600 });

/** `expected` is what Chromium 156 gives for each element that has the attribute `m`: x, y, width and height. */
export function laysOut(html, expected) {
  test(html.slice(0, 300), () => {
    document.body.innerHTML = html;
    const rects = [...document.querySelectorAll("[m]")].map(element => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return [x, y, width, height].map(amount => Math.round(amount * 10) / 10 + 0).join(" ");
    });
    assert.is(rects.join(", "), expected);
  });
}
