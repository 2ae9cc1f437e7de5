import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { viewOf } from "../../../../libweb/dom/style/document-styles.ts";
import { openPage, rect, resolved } from "./page.ts";

const CONTAINERS = `<style>
  div { container-type: inline-size; display: flow-root }
  .half { width: 50cqw } .side { float: left; width: 30% } .pad { padding: 2cqw }
  @container (width < 300px) { div { border-left: 9px solid; min-height: 5px } }
</style>`;

test("only what needs layout runs it, and only once for each change", () => {
  const { window, document, a } = openPage(
    `<main style="container-type:size"><p id=a style="margin:1px;rotate:1deg;transform:scale(2)">`,
  );
  const view = viewOf(document);
  resolved(a, "display color margin padding top transform min-width grid-template-rows --x");
  assert.equal([a.checkVisibility(), a.scrollTop, window.scrollY, view.updateCount], [true, 0, 0, 0]);
  assert.equal([resolved(a, "width"), a.offsetWidth, view.updateCount], ["798px", 798, 1]);
  a.style.margin = "2px";
  assert.equal([resolved(a, "color"), view.updateCount, a.offsetWidth, view.updateCount], ["rgb(0, 0, 0)", 1, 796, 2]);
});

test("containers side by side are settled together", () => {
  const passesFor = count => {
    const { document } = openPage(CONTAINERS + "<div><div class=half></div></div>".repeat(count));
    const { engine } = viewOf(document);
    const before = engine.version;
    for (const element of document.querySelectorAll(".half")) assert.is(resolved(element, "border-left-width"), "0px");
    return engine.version - before;
  };
  assert.is(passesFor(40), passesFor(1));
});

test("containers give the same after any changes as on a fresh page", () => {
  const change = fc.tuple(fc.nat(4), fc.constantFrom("half", "side", "pad"));
  const rectsOf = ({ document }) => [...document.querySelectorAll("div")].map(rect);
  const property = fc.property(fc.array(change, { maxLength: 8 }), changes => {
    const page = openPage(`${CONTAINERS}<main><div><div><div></div></div><div></div></div><div></div></main>`);
    for (const [index, name] of changes) {
      rectsOf(page);
      page.document.querySelectorAll("div")[index].classList.toggle(name);
    }
    assert.equal(rectsOf(page), rectsOf(openPage(CONTAINERS + page.document.querySelector("main").outerHTML)));
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test("a container's first size starts no transition", async () => {
  const css = "p { left: 0px; transition: left 9s } @container (width > 0) { p { left: 5px } }";
  const { window } = openPage(`<style>${css}</style><div style="container-type:inline-size"><p>`, { runScripts: true });
  await window.loaded;
  assert.is(resolved(window.document.querySelector("p"), "left"), "5px");
  window.close();
});

test("the centre of a transformed box hits it", () => {
  const transform = fc.tuple(
    fc.integer({ min: 0, max: 359 }),
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: -40, max: 40 }),
  );
  const { document, a, b } = openPage(
    `<div id=b style="margin:250px 350px;width:40px"><p id=a style="height:20px"></div>`,
  );
  const property = fc.property(transform, transform, (...transforms) => {
    for (const [index, [angle, scale, shift]] of transforms.entries()) {
      [a, b][index].style.transform = `rotate(${angle}deg) translate(${shift}px) skewX(${shift}deg) scale(${scale})`;
    }
    const { x, y, width, height } = a.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, y + height / 2) === a;
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a page that is too deep to lay out says so, and can still be focused and framed", () => {
  const { window, document, a, b } = openPage(`${"<div>".repeat(700)}<input id=a><iframe id=b></iframe>`, {
    url: "http://localhost/#a",
  });
  a.focus();
  assert.equal([document.activeElement.id, b.contentWindow.innerWidth], ["a", 0]);
  assert.throws(() => a.offsetWidth, /nested more than/);
  window.close();
});

test("an element outside a window's document has no geometry", () => {
  const element = openPage("").document.createElement("p");
  element.scrollIntoView();
  assert.equal(
    [rect(element), element.offsetParent, element.scrollWidth, element.checkVisibility()],
    [[0, 0, 0, 0], null, 0, false],
  );
});

test.run();
