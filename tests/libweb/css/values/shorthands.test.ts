import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseBlock, rejects, serializes } from "./declarations.ts";

serializes("margin", "1px 2px 1px 2px", "1px 2px");
serializes("gap", "1px 1px", "1px");
serializes("border", "red medium solid", "solid red");
serializes("border", "none");
serializes("border-radius", "1px 2px 1px / 1px 2px", "1px 2px");
serializes("border-image", "url(a) 1 / 1 / 2 stretch", 'url("a") 1 / / 2');
serializes(
  "background",
  "scroll 0% 0% / cover url(a), content-box content-box red",
  'url("a") 0% 0% / cover, content-box red',
);
serializes("background", "padding-box content-box");
serializes("background-position", "top right 1px", "right 1px top");
serializes("mask", "no-clip border-box", "no-clip");
serializes("flex", "none", "0 0 auto");
serializes("flex", "2", "2 1 0%");
serializes("flex", "1px 2", "2 1 1px");
serializes("font", "normal italic small-caps 12px/normal a", "italic small-caps 12px a");
serializes("font", "MENU", "menu");
serializes("font-variant", "ruby ordinal small-caps slashed-zero", "small-caps ordinal slashed-zero ruby");
serializes("font-synthesis", "style weight", "weight style");
serializes("white-space", "preserve nowrap", "pre");
serializes("text-box", "trim-both cap alphabetic", "cap alphabetic");
serializes("list-style", "none none inside", "inside none");
serializes("animation", "a 0s 1s, ease ease, none", "0s 1s a, ease ease, none");
serializes("transition", "ease-in 1s a, all 0s 2s", "a 1s ease-in, 0s 2s");
serializes("transition", "opacity 0s .6s", "opacity 0s 0.6s");
serializes("transition", "0s linear 1s top, allow-discrete 0s 1s a", "top 0s linear 1s, a 0s 1s allow-discrete");
serializes("animation", "a 0s 1s", "0s 1s a");
serializes("transition", "step-start 1s ease", "1s step-start ease");
serializes("animation-range", "entry 0% entry 100%, cover 0% 5px", "entry, cover 0% 5px");
serializes("place-content", "first baseline", "baseline start");
serializes("grid-area", "a / auto / a / auto", "a / auto");
serializes("grid-template", '[a] "x" auto [b] [c] "y" 1px / 1fr', '[a] "x" [b c] "y" 1px / 1fr');
serializes("grid", "dense auto-flow 1px / 2px", "auto-flow dense 1px / 2px");
serializes("column-rule", "red, repeat(auto, solid 1px)", "red, repeat(auto, 1px solid)");
serializes("offset", "ray(0deg) auto 0deg / auto", "ray(0deg)");
serializes("page-break-after", "always");
serializes("all", "unset");

rejects("margin", "1px 2px 3px 4px 5px", "1px inherit");
rejects("background", "red, none", "none,", "/ cover", "red red");
rejects("flex", "0 1 2", "1 1px 1");
rejects("font", "12px", "menu a, b", "all-small-caps 12px a", "50% bold 12px a");
rejects("list-style", "none none none", "none url(a) disc");
rejects("transition", "none, a", "-1s -1s");
rejects("grid-template", '"a" "b c"', '"a" / repeat(2, 1px)');
rejects("all", "auto");

function sets(source, expected) {
  test(`${source} sets its longhands`, () => {
    const block = parseBlock(source);
    for (const [name, value] of Object.entries(expected)) assert.is(block.getPropertyValue(name), value, name);
  });
}

sets("margin: 1px 2px 3px", { "margin-bottom": "3px", "margin-left": "2px" });
sets("border-image: url(a); border: 1px", { "border-image-source": "none", "border-left-width": "1px" });
sets("border-radius: 1px / 2px 3px", { "border-top-left-radius": "1px 2px", "border-bottom-left-radius": "1px 3px" });
sets("background: url(a) top, content-box red", {
  "background-position-y": "top, 0%",
  "background-clip": "border-box, content-box",
});
sets("list-style: none", { "list-style-image": "none", "list-style-type": "none" });
sets("transition: linear ease", { "transition-timing-function": "linear", "transition-property": "ease" });
sets("grid-area: a / 1", { "grid-row-end": "a", "grid-column-end": "auto" });
sets("grid: 1px / auto-flow 2px", {
  "grid-auto-flow": "column",
  "grid-auto-columns": "2px",
  "grid-template": "1px / none",
});
sets("page-break-after: always", { "break-after": "page" });
sets("all: inherit", { color: "inherit", direction: "" });
sets("margin: var(--a)", { margin: "var(--a)", "margin-top": "" });

// A shorthand that cannot express its longhands is empty.
sets("margin: 0; margin-top: inherit", { margin: "" });
sets("margin: 0; margin-top: 0 !important", { margin: "" });
sets("margin: 0; margin-top: var(--a)", { margin: "" });
sets("border: var(--a)", { "border-top": "" });
sets("border: 1px; border-image-outset: 1", { border: "", "border-top": "1px" });
sets("font: 1px a; font-stretch: 51%", { font: "" });
sets("font: menu; font-size: 1px", { font: "" });
sets("transition: a, b; transition-delay: 1s", { transition: "" });
sets("grid-template: 'a' 'b'; grid-template-rows: 1px", { "grid-template": "" });
sets("break-after: column", { "page-break-after": "" });

test.run();
