import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { viewOf } from "../../../libweb/dom/style/document-styles.ts";
import { createWindow } from "../../../userland/css-library/index.ts";

const SHEET = `
  .counts { counter-increment: n } .resets { counter-reset: n 7 } .shows::before { content: counters(n, ".") }
  .quotes::after { content: open-quote } .wide > * { padding-left: 7px } .next + * { margin-top: 9px }
  .next + *::before { content: "next" } .odd > :nth-child(odd) { border: 3px solid } .has:has(.next) { padding: 4px }`;
const CLASSES = ["", "counts", "resets", "shows", "counts shows", "quotes", "wide", "next", "odd", "has"];
const STYLES = [
  ...["none", "contents", "inline", "inline-block", "block", "flex", "grid", "table", "table-cell", "list-item"].map(
    each => `display: ${each}`,
  ),
  ...[
    "float: left",
    "float: right",
    "clear: both",
    "position: absolute",
    "position: relative; top: 5px",
    "position: fixed",
  ],
  ...["width: 50px", "width: 50%", "height: 30px", "height: 50%", "margin: 10px", "font-size: 25px", "color: red"],
  ...["writing-mode: vertical-rl", "direction: rtl", "white-space: pre", "overflow: hidden", "width: inherit"],
];
const TAGS = ["div", "span", "ol", "li", "fieldset", "legend", "button", "canvas", "q", "details"];

const index = fc.nat(40);
const mutation = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant("append"), index, fc.constantFrom(...TAGS)) },
  {
    weight: 3,
    arbitrary: fc.tuple(fc.constant("style"), index, fc.array(fc.constantFrom(...STYLES), { maxLength: 2 })),
  },
  fc.tuple(fc.constant("class"), index, fc.constantFrom(...CLASSES)),
  fc.tuple(fc.constant("text"), index, fc.constantFrom(" ", "a", "some words that wrap")),
  fc.tuple(fc.constant("move"), index, index),
  fc.tuple(fc.constant("remove"), index),
);

function apply(document, [action, place, argument]) {
  const elements = [document.body, ...document.body.querySelectorAll("*")];
  // Counting from the end makes deep trees likely.
  const element = elements.at(-1 - (place % elements.length));
  if (action === "append") element.appendChild(document.createElement(argument)).append("x");
  else if (action === "style") element.setAttribute("style", argument.join(";"));
  else if (action === "class") element.className = argument;
  else if (action === "text" && element.firstChild?.nodeType === 3) element.firstChild.data = argument;
  else if (action === "remove" && element !== document.body) element.remove();
  else if (action === "move" && !element.contains(elements[argument % elements.length]))
    elements[argument % elements.length].prepend(element);
}

function rectangles(document) {
  return [...document.querySelectorAll("body, body *")].map(element =>
    [...element.getClientRects()].map(({ x, y, width, height }) => [x, y, width, height].join(" ")),
  );
}

function open(body = "") {
  return createWindow(`<!doctype html><style>${SHEET}</style><body>${body}`, { width: 200 }).document;
}

test("layout after each mutation ends where one layout after all of them does", () => {
  fc.assert(
    fc.property(fc.array(mutation, { minLength: 30, maxLength: 50 }), mutations => {
      const [stepwise, fresh] = [open(), open()];
      for (const each of mutations) {
        apply(stepwise, each);
        stepwise.body.getBoundingClientRect();
        apply(fresh, each);
      }
      assert.equal(rectangles(stepwise), rectangles(fresh));
    }),
    { seed: 1, numRuns: 25 },
  );
});

/** The ids of the elements that a change gives a new fragment. */
function relaysOut(change, ids) {
  test(`${change} lays out ${ids || "nothing"}`, () => {
    const document = open("<div id=a><p id=b>one</p><p id=c>two</p></div><ul id=d><li id=e>three</ul>");
    const elements = [...document.querySelectorAll("[id]")];
    const fragments = () => elements.map(element => viewOf(element).update().placedOf(element).fragment);
    const before = fragments();
    change(Object.fromEntries(elements.map(element => [element.id, element])));
    const after = fragments();
    assert.is(elements.flatMap((element, index) => (before[index] === after[index] ? [] : element.id)).join(" "), ids);
  });
}

relaysOut(({ a }) => a.style.setProperty("color", "red"), "");
relaysOut(({ a }) => a.style.setProperty("--unused", "1"), "");
relaysOut(({ a }) => a.style.setProperty("background", "red"), "");
relaysOut(({ a }) => a.animate({ opacity: [0, 1] }, 1000), "");
relaysOut(({ a }) => a.style.setProperty("margin-top", "50px"), "a");
relaysOut(({ a }) => a.style.setProperty("font-size", "50px"), "a b c");
relaysOut(({ b }) => b.append("more"), "a b");
relaysOut(({ b }) => b.animate({ height: ["5px", "9px"] }, 1000), "a b");

function nested(depth, style) {
  const document = open();
  let parent = document.body;
  for (let level = 0; level < depth; level++) {
    parent = parent.appendChild(document.createElement("div"));
    parent.setAttribute("style", style);
  }
  parent.append("x");
  return document.body;
}

for (const display of ["block", "inline", "inline-block", "flex", "grid"]) {
  test(`${display} boxes nest 200 deep`, () => assert.is(nested(200, `display: ${display}`).offsetHeight, 18));
}

test("deeper nesting is refused with its cause, and the document recovers", () => {
  const body = nested(3000, "");
  assert.throws(() => body.offsetHeight, /Cannot lay out <div>: it is nested more than 600 elements deep/);
  body.textContent = "x";
  assert.is(body.offsetHeight, 18);
});

test.run();
