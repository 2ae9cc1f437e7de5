import fc from "fast-check";
import { JSDOM } from "jsdom";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { viewOf } from "../../../../libweb/dom/style/document-styles.ts";
import { drawPage } from "../../../../libweb/layout/paint/svg/page.ts";
import { PageImages } from "../../../../userland/css-parse/page/page-images.ts";
import { openPage } from "../view/page.ts";

const parser = new new JSDOM().window.DOMParser();

/** Parsed by an XML parser that is not ours. */
function drawingOf({ window, document }) {
  const svg = parser.parseFromString(drawPage(viewOf(document).update(), new PageImages(window.page)), "image/svg+xml");
  assert.is(svg.documentElement.localName, "svg");
  return svg;
}

function draws(body, selector, attribute, expected) {
  test(`${body} draws ${selector} with ${attribute}`, () => {
    const values = [...drawingOf(openPage(body)).querySelectorAll(selector)].map(element =>
      element.getAttribute(attribute),
    );
    assert.equal(values, expected);
  });
}

const box = style => `<div style="width:40px;height:20px;${style}"></div>`;
const PICTURE = "data:image/svg+xml,<svg width='4' height='2'/>";

draws("<p style='height:900px;margin:0'>", ":root", "viewBox", ["0 0 800 900"]);
draws("<body style='background:red'>", "[fill='#ff0000']", "d", ["M0 0H800V600H0Z"]);
draws(
  box("background:red;position:relative") +
    box("background:lime") +
    box("background:blue;position:relative;z-index:-1"),
  "path",
  "fill",
  ["#ffffff", "#0000ff", "#00ff00", "#ff0000"],
);
draws(box("border:2px solid red"), "[fill-rule]", "d", ["M0 0H44V24H0ZM2 2H42V22H2Z"]);
draws(box("border-style:solid;border-color:red blue transparent"), "[fill-rule]", "fill", [
  "#ff0000",
  "#0000ff",
  "#0000ff",
]);
draws(box("background:red;border-radius:99px 0 0"), "[fill='#ff0000']", "d", [
  "M20 0H40A0 0 0 0 1 40 0V20A0 0 0 0 1 40 20H0A0 0 0 0 1 0 20V20A20 20 0 0 1 20 0Z",
]);
draws(
  box("background:red;opacity:.5") + box("background:red;opacity:0") + box("background:red;visibility:hidden"),
  "[opacity], [fill='#ff0000']",
  "opacity",
  ["0.5", null],
);
draws(box("background:red;rotate:90deg"), "g", "transform", ["matrix(0 1 -1 0 30 -10)"]);
draws("<div style='overflow:hidden;width:9px;border:1px solid'>text</div>", "clipPath path", "d", ["M1 1H10V21H1Z"]);
draws(box("background:linear-gradient(to left, red, lime, blue 75%)"), "stop", "offset", ["0", "0.375", "0.75"]);
draws(box("background:linear-gradient(to left, red, blue)"), "linearGradient", "x1", ["40"]);
draws(box("background:radial-gradient(circle closest-side, red, blue)"), "radialGradient", "r", ["10"]);
draws(box("box-shadow:0 0 6px red"), "feGaussianBlur", "stdDeviation", ["3"]);
draws(
  `<img src="${PICTURE}" style="width:40px;height:40px;object-fit:contain"><img src="${PICTURE}">`,
  "use, image",
  "height",
  ["100%", "20", "2"],
);
draws("<table style='empty-cells:hide'><td bgcolor=red><td bgcolor=blue>a", "path", "fill", ["#ffffff", "#0000ff"]);
draws("<img src='data:text/plain,secret'>", "image", "href", []);
draws(
  "<table style='border-collapse:collapse'><td style='background:blue;border-left:2px solid red'>",
  "path",
  "fill",
  ["#ffffff", "#0000ff", "#ff0000"],
);
draws("<p style='width:50px'>abc de", "text", "textLength", ["30", "20"]);

test("a page's text stays text", () => {
  const page = openPage("<pre id=a></pre><input id=b>");
  const unit = fc.constantFrom(..."<>&\"'a]\0\x1b\x9b\u202e\uffff", "\ud800", "</text>", "<script>");
  const property = fc.property(fc.string({ unit, minLength: 1 }), text => {
    page.a.textContent = page.b.value = text;
    page.a.style.fontFamily = `"${text.replaceAll('"', "")}"`;
    const svg = drawingOf(page);
    return [...svg.querySelectorAll("*")].every(({ localName }) =>
      /^(?:svg|defs|clipPath|g|path|text)$/.test(localName),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
  assert.is(drawingOf(openPage("&lt;b&gt; &amp;\x1b")).querySelector("text").textContent, "<b> &\uFFFD");
});

test.run();
