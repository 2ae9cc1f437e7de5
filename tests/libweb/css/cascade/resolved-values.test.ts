import { test } from "uvu";
import * as assert from "uvu/assert";
import { LONGHAND_COUNT, PROPERTY_NAMES } from "../../../../libweb/css/generated/properties.ts";
import { createWindow } from "../../../../userland/css-library/index.ts";
import { sampleValues } from "../arbitrary-value.ts";

const window = createWindow('<!doctype html><div style="font-size: 20px; color: blue"><p id=a></p></div>');
const element = window.document.getElementById("a");

function resolved(name, declarations) {
  element.style.cssText = declarations;
  return window.getComputedStyle(element).getPropertyValue(name);
}

/** `expected` is what Chromium 156 gives. */
function resolves(name, text, expected, others = "") {
  test(`${name}: ${text} ${others}`, () => assert.is(resolved(name, `${others}; ${name}: ${text}`), expected));
}

resolves("border-top-left-radius", "1em 20px", "20px");
resolves("border-image-outset", "0 1in calc(-2)", "0 96px");
resolves("grid-row", "span a calc(-4)", "span a");
resolves("text-underline-offset", "calc(50% - 0px)", "50%");
resolves("text-underline-offset", "calc(0% + 5px)", "calc(0% + 5px)");
resolves("color", "color-mix(in hsl, hsl(from rebeccapurple none s l), rebeccapurple)", "color(srgb 0.4 0.2 0.6)");
resolves("list-style-image", "light-dark(none, none)", "image(rgba(0, 0, 0, 0))");

resolves("filter", "blur() invert() sepia(calc(300%)) contrast(300%)", "blur(0px) invert(1) sepia(1) contrast(3)");
resolves("filter", "drop-shadow(1px 1em)", "drop-shadow(rgb(0, 0, 255) 1px 20px 0px)");
resolves("dynamic-range-limit", "dynamic-range-limit-mix(standard 25%)", "standard");
resolves(
  "dynamic-range-limit",
  "dynamic-range-limit-mix(no-limit 10%, standard 30%)",
  "dynamic-range-limit-mix(standard 75%, no-limit 25%)",
);

resolves("clip-path", "rect(10px auto 20px 30px)", "inset(10px 0% calc(100% - 20px) 30px)");
resolves("clip-path", "rect(auto auto auto auto)", "inset(0%)");
resolves("clip-path", "xywh(0 0 150% 0) fill-box", "inset(0px -50% 100% 0px) fill-box");
resolves(
  "clip-path",
  'path("m1 2 l3 4 h5 v6 z m1 1 a1 2 3 0 1 4 5")',
  'path("M 1 2 L 4 6 H 9 V 12 Z M 2 3 A 1 2 3 0 1 6 8")',
);
resolves("offset-path", "shape(from 0 0, hline to x-end)", "shape(from 0px 0px, hline to 100%)");
resolves("offset-rotate", "reverse 45deg", "auto 225deg");
resolves("position-area", "block-start inline-end", "start end");
resolves("position-area", "span-all span-self-end", "span-self-inline-end");
resolves("position-try-fallbacks", "flip-block flip-inline", "flip-block flip-inline");
resolves("corner-shape", "scoop square", "superellipse(-1) superellipse(infinity)");
resolves("contain", "paint style layout", "content");
resolves("max-width", "-webkit-min-content", "min-content");
resolves("border-spacing", "2.5px 1px", "2px 1px");
resolves("zoom", "0%", "1");
resolves("display", "math", "inline");
resolves("overlay", "auto", "none");

resolves("font-feature-settings", '"wght" 2, "liga" on, "wght" 3', '"liga", "wght" 3');
resolves("font-palette", "palette-mix(in lab, --a, --a)", "--a");
resolves("text-emphasis-style", "filled", "sesame", "writing-mode: tb");
resolves("hyphenate-limit-chars", "1 auto", "1");
resolves("letter-spacing", "0", "normal");
resolves("text-fit", "shrink consistent", "shrink");
resolves("content", '"a" "b" / "c" "d"', '"ab" / "c" "d"');
resolves("content", "none", "normal");

resolves("transition-timing-function", "step-start, step-end", "steps(1, start), steps(1)");
resolves("animation-timing-function", "steps(sibling-index(), jump-none)", "steps(2, jump-none)");
resolves("animation-duration", "auto", "0s");
resolves("animation-duration", "auto", "auto", "animation-timeline: view()");
resolves("background-origin", "border-box, content-box", "border-box");
resolves("mask-mode", "alpha", "alpha, alpha", "mask-image: none, none");

resolves("animation", "none", "none");
resolves("animation", "0s 1s", "0s 1s");
resolves("background", "red", "rgb(255, 0, 0) none repeat scroll 0% 0% / auto padding-box border-box");
resolves(
  "background",
  "fixed, red",
  "none repeat fixed 0% 0% / auto padding-box border-box, rgb(255, 0, 0) none repeat scroll 0% 0% / auto padding-box border-box",
);
resolves("border", "solid", "3px solid rgb(0, 0, 255)");
resolves("flex-flow", "row", "row nowrap");
resolves("font", "bold condensed 1em/2 serif", "700 condensed 20px / 40px serif");
resolves("list-style", "inside", "inside none disc");
resolves("offset", "none 10px / left", "none 10px auto 0deg / 0% 50%");
resolves("place-items", "normal", "normal");

resolves("transform-origin", "right 1em 0", "100% 20px", "display: none");
resolves("transform", "scale(2)", "none", "display: none");

test("a longhand's resolved value is valid, and resolves to itself", () => {
  const faults = [];
  for (const name of PROPERTY_NAMES.slice(0, LONGHAND_COUNT)) {
    for (const text of ["initial", ...sampleValues(name, 4, 1)]) {
      const first = resolved(name, `${name}: ${text}`);
      const second = resolved(name, `${name}: ${first}`);
      if (element.style.length === 0 || second !== first) faults.push(`${name}: ${text} -> ${first} -> ${second}`);
    }
  }
  assert.equal(faults, []);
});

test.after(() => window.close());
test.run();
