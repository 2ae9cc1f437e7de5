import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../userland/css-library/index.ts";
import { documentOf } from "./pages.ts";

const FILES = {
  "http://localhost/css/a.css": "@import 'b.css'; a {}",
  "http://localhost/css/b.css": Buffer.from("\uFEFFb {}", "utf16le"),
  "http://localhost/frame": "<p id=inner><iframe src=frame></iframe>",
};
const LINKED = "<base href=css/><link rel=stylesheet href=a.css><style>c {}</style>";

function selectorsOf(document) {
  const of = sheet => [...sheet.cssRules].flatMap(rule => rule.selectorText ?? of(rule.styleSheet));
  return [...document.styleSheets].flatMap(of);
}

test("a loader that answers at once gives complete sheets on return", () => {
  assert.equal(selectorsOf(documentOf(LINKED, { loader: url => FILES[url] })), ["b", "a", "c"]);
});

test("a loader that answers later holds back the load event", async () => {
  const window = createWindow(LINKED, { loader: url => new Promise(resolve => setTimeout(resolve, 2, FILES[url])) });
  assert.equal(selectorsOf(window.document), ["c"]);
  await window.loaded;
  assert.equal(selectorsOf(window.document), ["b", "a", "c"]);
});

test("a loader's failure is not lost", async () => {
  assert.throws(() => createWindow(LINKED, { loader: () => 5 }), /A loader must return/);
  const { loaded } = createWindow(LINKED, { loader: () => Promise.reject(new Error("disk")) });
  assert.is(await loaded.catch(error => error.message), "disk");
});

test("a style element's sheet follows its text, and closes with the page", () => {
  const document = documentOf("<link rel=stylesheet href='data:text/css,d%7B%7D'><style>a {}");
  assert.equal(selectorsOf(document), ["d", "a"]);
  document.querySelector("style").append("b {}");
  document.querySelector("link").disabled = true;
  assert.equal(selectorsOf(document), ["a", "b"]);
});

test("matchMedia and resize follow setEnvironment", () => {
  const window = createWindow("", { width: 500, colorScheme: "dark" });
  const heard = [];
  window.onresize = () => heard.push(window.innerWidth);
  window.matchMedia("(WIDTH >= 600px)").onchange = event => heard.push(`${event.media} ${event.matches}`);
  window.matchMedia("(prefers-color-scheme: dark)").addListener(event => heard.push(event.matches));
  window.setEnvironment({ width: 700 });
  window.setEnvironment({ colorScheme: "light" });
  assert.equal(heard, [700, "(width >= 600px) true", false]);
  window.close();
});

test("a frame has its own window and viewport, and one that embeds itself ends", async () => {
  const window = createWindow("<iframe src=frame width=200></iframe>", { loader: url => FILES[url] });
  await window.loaded;
  const frame = window.document.querySelector("iframe");
  const inner = frame.contentWindow;
  assert.ok(inner.document.getElementById("inner") && inner.parent === window);
  assert.equal([inner.innerWidth, inner.matchMedia("(height: 150px)").matches], [200, true]);
  frame.remove();
  assert.equal([inner.closed, frame.contentDocument, window.length], [true, null, 0]);
});

test("timers run in order, can be cleared, and end with the window", async () => {
  const window = createWindow();
  const heard = [];
  window.setTimeout(value => heard.push(value), 0, "timeout");
  window.clearTimeout(window.setTimeout(() => heard.push("cleared")));
  window.queueMicrotask(() => heard.push("microtask"));
  window.setInterval(() => heard.push("never"), 1e6);
  await new Promise(resolve => window.requestAnimationFrame(() => window.requestAnimationFrame(resolve)));
  window.close();
  assert.equal(heard, ["microtask", "timeout"]);
});

test("host code can use the window's constructors", () => {
  const window = createWindow();
  const text = new window.Text("a");
  assert.ok(text instanceof window.Text && text.ownerDocument === window.document && text.data === "a");
  const transform = window.CSSStyleValue.parse("transform", "scale(2)");
  transform[1] = new window.CSSRotate(window.CSS.deg(1));
  assert.is(`${transform[0].x} ${transform}`, "2 scale(2, 2) rotate(1deg)");
});

test("scripts do not run unless asked for", async () => {
  const window = createWindow("<body onload='document.title = 1'><script>document.title = 2</script>");
  await window.loaded;
  assert.is(window.document.title, "");
});

function refuses(html, options, message) {
  test(`refuses ${JSON.stringify(options)}`, () => assert.throws(() => createWindow(html, options), message));
}

refuses(null, {}, /must be a string or a Uint8Array/);
refuses("", { widht: 1 }, /Unknown option "widht"/);
refuses("", { width: "800px" }, /"width" must be a number of pixels, not "800px"/);
refuses("", { colorScheme: "Dark" }, /one of "light", "dark"/);
refuses("", { url: "page.html" }, /an absolute URL/);
refuses("", { limits: { timeMs: 0 } }, /"timeMs" must be a number above zero/);

test.run();
