import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../../userland/css-library/create-window.ts";

function animates(property, values, time, expected, options = {}) {
  test(`${property} over ${values.join(", ")} is ${expected} at ${time}`, () => {
    const window = createWindow("<!doctype html><p style='left: 5px; font-size: 10px; right: 1px !important'>");
    const element = window.document.querySelector("p");
    element.animate({ [property]: values }, { duration: 100, ...options }).currentTime = time;
    assert.is(window.getComputedStyle(element)[property], expected);
    window.close();
  });
}

animates("left", ["0px", "2em"], 25, "5px");
animates("left", ["0px", "10%", "20px"], 75, "calc(5% + 10px)");
animates("left", ["15px"], 50, "10px");
animates("left", ["0px", "10px"], 50, "10px", { composite: "add" });
animates("left", ["0px", "10px"], 125, "7.5px", { iterations: 2, direction: "alternate" });
animates("left", ["0px", "10px"], 200, "5px");
animates("left", ["0px", "10px"], 200, "10px", { fill: "forwards" });
animates("left", ["0px", "10px"], 70, "5px", { easing: "steps(2)" });
animates("left", ["0px", "10px"], 50, "8.02403px", { easing: "ease" });
animates("right", ["0px", "10px"], 50, "1px");
animates("zIndex", [0, 3], 50, "2");
animates("color", ["red", "blue"], 50, "rgb(128, 0, 128)");
animates("float", ["left", "right"], 49, "left");
animates("transform", ["none", "translateX(10px) scale(3)"], 50, "matrix(2, 0, 0, 2, 5, 0)");
animates("transform", ["translateX(10px)", "scale(3)"], 50, "matrix(2, 0, 0, 2, 5, 0)");

const PAGE = `<!doctype html><style>
  @keyframes slide { from { top: 0px } to { top: 10px } }
  p { left: 0px; transition: left 20ms -10ms linear; animation: slide 10s -2s linear paused }
</style><p></p>`;

test("CSS animations and transitions run where scripts do", async () => {
  const window = createWindow(PAGE, { runScripts: true });
  await window.loaded;
  const element = window.document.querySelector("p");
  const style = window.getComputedStyle(element);
  assert.is(style.top, "2px");
  element.style.left = "10px";
  assert.is(style.left, "5px");
  await new Promise(resolve => element.addEventListener("transitionend", resolve));
  assert.is(style.left, "10px");
  window.close();
});

test("without scripts, a change takes effect at once", () => {
  const window = createWindow(PAGE);
  const element = window.document.querySelector("p");
  const style = window.getComputedStyle(element);
  assert.is(style.top, "auto");
  element.style.left = "10px";
  assert.is(style.left, "10px");
  window.close();
});

test.run();
