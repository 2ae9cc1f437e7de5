import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse, parseBlock, rejects, serializes } from "./declarations.ts";

serializes("DISPLAY", "Inline FLEX", "inline-flex");
serializes("width", "0", "0px");
serializes("width", "33.33333333%", "33.3333%");
serializes("width", "1E3PX", "1000px");
serializes("z-index", "99999999999", "2147483647");
serializes("line-height", "0");
serializes("border-image-outset", "0 0", "0");
serializes("opacity", "50%", "0.5");
serializes("aspect-ratio", "2 auto", "auto 2 / 1");
serializes("counter-increment", "a b 2", "a 1 b 2");
serializes("scroll-snap-type", "x proximity", "x");
serializes("box-shadow", "inset 0 0 #fff, 1px 2px 3px 4px", "rgb(255, 255, 255) 0px 0px inset, 1px 2px 3px 4px");
serializes("object-position", "top", "center top");
serializes("object-position", "bottom 1px right 2%", "right 2% bottom 1px");
serializes("transform-origin", "top left 1px", "left top 1px");
serializes("transform", "TRANSLATEx(0) scale(50%, 2) rotate(0)", "translateX(0px) scale(0.5, 2) rotate(0deg)");
serializes("rotate", "10deg -1 0 0", "x -10deg");
serializes("scale", "200% 2 1", "2");
serializes("translate", "1px 0 0", "1px");
serializes("filter", "invert(300%) drop-shadow(0 0 red)", "invert(100%) drop-shadow(red 0px 0px)");
serializes("background-image", "linear-gradient(to bottom in srgb, red 0 5%)", "linear-gradient(red 0px, red 5%)");
serializes(
  "background-image",
  "radial-gradient(1px circle at center, red, 5%, blue)",
  "radial-gradient(1px, red, 5%, blue)",
);
serializes("background-image", "conic-gradient(in hsl shorter hue from 0, red)", "conic-gradient(in hsl, red)");
serializes("background-image", "-webkit-image-set('a', url(b) 2x)", 'image-set(url("a") 1x, url("b") 2x)');
serializes("clip-path", "border-box inset(1px 1px round 2px / 2px)", "inset(1px round 2px)");
serializes("clip-path", "polygon(nonzero, 0 0, 1px 1px)", "polygon(0px 0px, 1px 1px)");
serializes(
  "clip-path",
  "shape(from 0 0, arc to 0 0 ccw of 1px, close)",
  "shape(from 0px 0px, arc to 0px 0px of 1px, close)",
);
serializes("clip", "rect(0 auto 1px 2px)", "rect(0px, auto, 1px, 2px)");
serializes("d", "path('m1,1 2-2a1 1 0 011 1z')", 'path("m 1 1 l 2 -2 a 1 1 0 0 1 1 1 Z")');
serializes(
  "transition-timing-function",
  "steps(2, end), linear(0, 0.2, 0.5 50% 40%, 1)",
  "steps(2), linear(0 0%, 0.2 25%, 0.5 50%, 0.5 50%, 1 100%)",
);
serializes("grid-template-columns", "[] 1fr [a  b] repeat(2, minmax(0, 1fr))", "1fr [a b] repeat(2, minmax(0px, 1fr))");
serializes("grid-template-columns", "subgrid [] repeat(auto-fill, [a])");
serializes("grid-template-areas", "'a  a ...' 'b.c'", '"a a ." "b . c"');
serializes("grid-row-start", "A 1 span", "span A");
serializes("font-family", "'a', a  b, 'serif', SERIF", 'a, "a b", "serif", serif');
serializes("font-feature-settings", "'liga' on, 'kern' off", '"liga", "kern" 0');
serializes("animation-name", "'a b', 'none'", 'a\\ b, "none"');
serializes("content", "counter(a, DECIMAL) / 'b'", 'counter(a) / "b"');
serializes("paint-order", "markers fill stroke", "markers");
serializes("position-area", "span-all top", "top");
serializes("top", "calc(anchor(top --a, 0) + 1px)", "calc(1px + anchor(--a top, 0px))");
serializes("width", "calc-size(auto, size * 2 + 1px)", "calc-size(auto, 1px + (2 * size))");

serializes("-webkit-transform", "REVERT-layer", "revert-layer");

rejects("width", "", "1", "-1px", "1px 1px", "1foo", "inherit 1px", "anchor(top)", "calc-size(any, size)");
rejects("z-index", "1.0", "1e0");
rejects("object-position", "top 1px", "left right", "left 1px top");
rejects("transition-property", "a, none", "a,", ", a", "default");
rejects("transition-timing-function", "steps(1, jump-none)", "linear(0)", "cubic-bezier(2, 0, 0, 0)");
rejects("background-image", "linear-gradient(red, 5%)", "linear-gradient(, red)", "radial-gradient(circle 5%, red)");
rejects("grid-template-columns", "repeat(auto-fill, 1fr)", "repeat(auto-fit, 1px) repeat(auto-fit, 1px)", "[span] 1px");
rejects("grid-template-areas", "'a b a'", "'a a' 'a .'", "'. a' 'a a'", "'a' 'b c'", "'a!'", "''");
rejects("grid-row-start", "0", "span", "span -1");
rejects("font-family", "serif a", "a, inherit", "1a");
rejects("d", "path('L 0 0')", "path('M 0')", "path('M 0 0 z 1')");
rejects("column-rule-width", "repeat(auto, 1px), repeat(auto, 1px)");

const inQuirksMode = text => parseBlock(text, true).serialize();

test("quirks mode allows unitless lengths and hashless colours in the listed properties only", () => {
  assert.is(
    inQuirksMode("margin: 1 2; color: f0f; border-top-color: 123"),
    "margin: 1px 2px; color: rgb(255, 0, 255); border-top-color: rgb(0, 1, 35);",
  );
  assert.is(inQuirksMode("clip: rect(1, 2, 3, 4)"), "clip: rect(1px, 2px, 3px, 4px);");
  assert.is(inQuirksMode("border: 1 solid; background: fff; inline-size: 1; width: calc(1); top: anchor(top, 1)"), "");
  assert.is(parseBlock("width: 1; color: fff").serialize(), "");
});

function failsAt(name, text, at, ...expected) {
  test(`${name}: ${text} fails at ${at}`, () => {
    const failure = parse(name, text);
    assert.is(failure.at && text.slice(failure.at.start, failure.at.end), at);
    for (const description of expected) assert.ok(failure.expected.includes(description), failure.expected.join());
  });
}

failsAt("display", "flexx", "flexx", "flex", "none");
failsAt("width", "1px 2px", "2px", "the end of the value");
failsAt("padding", "1px -1px", "-1px", "<length-percentage [0,∞]>");
failsAt("border", "1px soild red", "soild", "solid", "<color>");
failsAt("transform", "scale(1) translate(1px, red)", "red", "<length-percentage>");
failsAt("transform", "matrix(1, 2)", "matrix(1, 2)", ",");
failsAt("font", "bold 12px", undefined, "<string>", "serif");
failsAt("color", "rgb(var(a))", "var(a)", "var(--name) or var(--name, fallback)");

test("an unknown name is told apart from an invalid value", () => {
  for (const name of ["colr", "--", "constructor", "\u212Aerning"])
    assert.is(parse(name, "red").reason, "unknown-property");
});

test.run();
