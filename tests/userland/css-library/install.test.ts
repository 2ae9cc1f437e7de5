import { EventEmitter, once } from "node:events";
import { StyleSheet } from "@emotion/sheet";
import { JSDOM, VirtualConsole } from "jsdom";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { install } from "../../../userland/css-library/index.ts";
import { EMULATORS } from "./emulators.ts";

const RED = "rgb(255, 0, 0)";
const BLUE = "rgb(0, 0, 255)";
const BLACK = "rgb(0, 0, 0)";

/** Every own property of the window, of its interfaces' prototypes, and of a few of its objects. */
function membersOf(window) {
  const interfaces = Object.getOwnPropertyNames(window).filter(name =>
    /Element$|^(Document|ShadowRoot|Range)$/.test(name),
  );
  const objects = [
    window,
    window.document,
    Object.getPrototypeOf(window.document),
    window.screen,
    window.customElements,
  ];
  return [...objects, ...interfaces.flatMap(name => window[name]?.prototype ?? [])].flatMap(object =>
    Reflect.ownKeys(object).flatMap(key => {
      const { get, set, value, enumerable } = Object.getOwnPropertyDescriptor(object, key);
      return [key, get, set, typeof value === "function" && value, enumerable];
    }),
  );
}

for (const [emulator, open] of Object.entries(EMULATORS)) {
  /** `prepare` runs before the installation. */
  const check = (name, html, steps, { prepare = _window => {}, ...options } = {}) =>
    test(`${emulator}: ${name}`, async () => {
      const window = open(html);
      const prepared = prepare(window);
      const handle = install(window, options);
      const $ = selector => window.document.querySelector(selector);
      const style = (selector, pseudo) => window.getComputedStyle($(selector), pseudo);
      try {
        await steps({ window, document: window.document, handle, $, style, prepared });
      } finally {
        handle.uninstall();
        await window.close();
      }
    });

  check(
    "modern CSS, custom properties and pseudo-elements",
    `<style>@layer a { p { --gap: 2em; margin: var(--gap) 0; &::before { content: "x" } & b { color: color-mix(in srgb, red, blue) } } }</style>
     <p style="font-size: calc(5px * 2); container-type: inline-size"><b></b></p>`,
    ({ style }) => {
      assert.equal([style("p").margin, style("p").getPropertyValue("--gap")], ["20px 0px", "2em"]);
      assert.equal([style("p", "::before").content, style("b").color], ['"x"', "color(srgb 0.5 0 0.5)"]);
      assert.is(style("p").containerType, "inline-size");
    },
  );

  check("element.style keeps what the emulator would drop", "<p></p>", ({ $, style }) => {
    const held = $("p").style;
    held.color = "oklch(from red l c h / 0)";
    held.fieldSizing = "content";
    held.width = "nonsense";
    assert.is($("p").getAttribute("style"), "color: oklch(from red l c h / 0); field-sizing: content;");
    assert.is(style("p").fieldSizing, "content");
    $("p").setAttribute("style", "inset: 1px");
    assert.equal([held.top, held.color, style("p").left], ["1px", "", "1px"]);
  });

  check("insertRule, deleteRule and edits of rules", "<style></style><p></p>", ({ window, document, $, style }) => {
    const { sheet } = $("style");
    assert.is(document.styleSheets[0], sheet);
    sheet.insertRule("@scope (body) { p { color: red } }");
    assert.is(style("p").color, RED);
    assert.instance(sheet.cssRules[0].cssRules[0], window.CSSStyleRule);
    assert.equal([sheet.cssRules[0].cssRules[0].type, window.CSSRule.STYLE_RULE], [1, 1]);
    sheet.cssRules[0].cssRules[0].style.color = "blue";
    assert.is(style("p").color, BLUE);
    $("style").disabled = true;
    assert.is(style("p").color, BLACK);
    sheet.disabled = false;
    sheet.deleteRule(0);
    assert.is(style("p").color, BLACK);
    $("style").textContent = "p { color: red }";
    assert.is(style("p").color, RED);
    $("style").setAttribute("media", "print");
    assert.is(style("p").color, BLACK);
  });

  check(
    "a sheet that a library filled, and still holds, from before",
    "<style></style><p></p>",
    ({ prepared: held, style }) => {
      assert.is(style("p").color, RED);
      held.insertRule("p { color: blue }", held.cssRules.length);
      assert.is(style("p").color, BLUE);
    },
    {
      prepare({ document }) {
        document.querySelector("style").sheet.insertRule("p { color: red }", 0);
        return document.querySelector("style").sheet;
      },
    },
  );

  check("inserted rules outlive an installation", "<style></style><p></p>", ({ window, handle, $, style }) => {
    const { sheet } = $("style");
    sheet.insertRule("p { color: red; field-sizing: content }");
    handle.uninstall();
    assert.is($("style").sheet.cssRules[0].style.getPropertyValue("color"), "red");
    const again = install(window);
    assert.equal([style("p").color, style("p").fieldSizing, $("style").sheet === sheet], [RED, "content", true]);
    again.uninstall();
  });

  test(`${emulator}: emotion, in speedy mode`, () => {
    const window = open("<p></p>");
    const { uninstall } = install(window, { width: 400 });
    globalThis.document = window.document; // Emotion uses the global one.
    try {
      const sheet = new StyleSheet({ key: "css", speedy: true, container: window.document.head });
      for (const rule of ["p{color:red}", "@media (width<500px){p{color:blue}}"]) sheet.insert(rule);
    } finally {
      delete globalThis.document;
    }
    assert.is(window.getComputedStyle(window.document.querySelector("p")).color, BLUE);
    uninstall();
  });

  check("shadow trees, slots and adopted sheets", "<div><p slot=a></p></div>", ({ window, $, style }) => {
    assert.is(style("p").color, BLACK);
    const root = $("div").attachShadow({ mode: "closed" });
    assert.is(style("p").color, "");
    root.innerHTML = "<style>:host { top: 1px } ::slotted(p) { color: red }</style><slot name=a></slot><input>";
    assert.equal([style("div").top, style("p").color], ["1px", RED]);
    const sheet = new window.CSSStyleSheet();
    root.adoptedStyleSheets = [sheet];
    const inner = window.getComputedStyle(root.querySelector("input"));
    assert.is(inner.order, "0");
    sheet.replaceSync("input { order: 1 } :focus { order: 2 }");
    assert.is(inner.order, "1");
    root.querySelector("input").focus();
    assert.is(inner.order, "2");
    root.adoptedStyleSheets.pop();
    assert.is(inner.order, "0");
    $("p").slot = "b";
    assert.is(style("p").color, "");
    assert.throws(() => root.adoptedStyleSheets.push("p {}"), /Only a CSSStyleSheet/);
  });

  check("a shadow tree that changes while its host is out of the document", "<div></div>", ({ document, $, style }) => {
    const [host, root] = [$("div"), $("div").attachShadow({ mode: "open" })];
    assert.is(style("div").top, "auto");
    host.remove();
    root.innerHTML = "<style>:host { top: 1px }</style>";
    assert.is(root.styleSheets.length, 0);
    document.body.append(host);
    assert.equal([style("div").top, root.styleSheets.length], ["1px", 1]);
  });

  check(
    "states",
    `<style>:checked + b { order: 1 } :placeholder-shown { order: 2 } :target { order: 3 } :not(:defined) { order: 4 }</style>
     <form><input type=checkbox><b id=b></b><textarea placeholder=x></textarea></form><x-y></x-y>`,
    ({ window, $, style }) => {
      const orders = () => ["b", "textarea", "x-y"].map(name => style(name).order).join();
      assert.is(orders(), "0,2,4");
      const seen = [];
      $("input").addEventListener("click", () => seen.push(orders()));
      $("input").click();
      $("textarea").value = "typed";
      assert.equal([...seen, orders()], ["1,2,4", "1,0,4"]);
      $("form").reset();
      assert.is(orders(), "0,2,4");
      $("input").addEventListener("click", event => event.preventDefault());
      $("input").dispatchEvent(new window.MouseEvent("click", { cancelable: true }));
      assert.is(orders(), "0,2,4");
      window.location.hash = "#b";
      assert.is(orders(), "3,2,4");
      window.customElements.define("x-y", class extends window.HTMLElement {});
      assert.is(orders(), "3,2,0");
    },
  );

  check(
    "a control whose setter was captured before",
    "<style>:checked { order: 1 }</style><input type=checkbox>",
    ({ $, style }) => {
      assert.is(style("input").order, "0");
      $("input").checked = true;
      assert.is(style("input").order, "1");
    },
    {
      prepare({ document, HTMLInputElement }) {
        const descriptor = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "checked");
        Object.defineProperty(document.querySelector("input"), "checked", descriptor);
      },
    },
  );

  check(
    "links and imports come from the loader",
    "<link rel=stylesheet href=a.css><p></p>",
    ({ $, style }) => {
      assert.equal([style("p").color, style("p").top], [RED, "1px"]);
      $("link").href = "b.css";
      assert.equal([style("p").color, style("p").top], [BLACK, "1px"]);
    },
    {
      loader: url =>
        ({ "/a.css": "@import 'b.css'; p { color: red }", "/b.css": "p { top: 1px }" })[new URL(url).pathname],
    },
  );

  check(
    "the viewport, preferences and their events",
    "<style>@media (width < 600px) and (prefers-color-scheme: dark) { p { color: red } }</style><p></p>",
    ({ window, handle, style }) => {
      const events = [];
      const list = window.matchMedia("(max-width:599px)");
      list.addEventListener("change", event =>
        events.push(`${event.media} ${event.matches} ${event instanceof window.Event}`),
      );
      list.onchange = () => events.push("onchange");
      window.addEventListener("resize", () => events.push(`resize ${window.innerWidth}`));
      assert.equal([window.innerWidth, list.matches, style("p").color], [800, false, BLACK]);
      handle.setEnvironment({ width: 375, colorScheme: "dark" });
      assert.equal([window.screen.width, list.matches, style("p").color], [375, true, RED]);
      assert.equal(events, ["resize 375", "(max-width: 599px) true true", "onchange"]);
      window.innerWidth = 700;
      assert.is(list.matches, false);
      assert.throws(() => handle.setEnvironment({ widht: 1 }), /Unknown setting "widht"/);
    },
    { width: 800 },
  );

  check(
    "rectangles, hit tests and container queries",
    `<style>body { margin: 0 } form { display: flex; container-type: inline-size; position: relative; border: 2px solid }
      p { flex: 1; margin: 0; height: 20px } @container (width < 500px) { p { height: 40px } }</style>
     <form><p></p><p id=last>word</p></form>`,
    ({ window, document, handle, $, style }) => {
      const { x, y, width, height } = $("#last").getBoundingClientRect();
      assert.equal([x, y, width, height, style("p").width], [402, 2, 400, 20, "400px"]);
      assert.equal(
        [$("#last").offsetLeft, $("form").clientWidth, $("form").getClientRects()[0].bottom],
        [400, 800, 24],
      );
      assert.ok($("#last").offsetParent === $("form") && document.elementFromPoint(500, 10) === $("#last"));
      assert.instance($("p").getBoundingClientRect(), window.DOMRect);
      const range = document.createRange();
      range.selectNodeContents($("#last").firstChild);
      assert.equal([range.getBoundingClientRect().x, range.getClientRects().length], [402, 1]);
      handle.setEnvironment({ width: 404 });
      assert.equal([$("p").offsetWidth, $("p").offsetHeight], [200, 40]);
      const removed = $("form").removeChild($("p"));
      assert.equal([$("p").offsetWidth, removed.offsetWidth, removed.offsetParent], [400, 0, null]);
    },
    { width: 804 },
  );

  check("a hit in a shadow tree is given as its host", "<div></div>", ({ document, $ }) => {
    const root = $("div").attachShadow({ mode: "open" });
    root.innerHTML = "<div style='height: 50px'></div>";
    assert.ok(document.elementFromPoint(20, 20) === $("div") && root.elementFromPoint(20, 20) === root.firstChild);
  });

  check(
    "images have the size of the loader's file",
    "<img src=a.svg>",
    ({ $ }) => assert.equal([$("img").offsetWidth, $("img").offsetHeight], [30, 10]),
    { loader: () => '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="10"/>' },
  );

  check(
    "scrolling and observers",
    "<div style='height: 50px; overflow: auto'><p style='height: 200px; margin: 0'></p><hr style='margin: 0'></div>",
    async ({ window, handle, $ }) => {
      const reports = new EventEmitter();
      const next = async name => (await once(reports, name))[0];
      new window.ResizeObserver(([entry]) => reports.emit("width", entry.contentRect.width)).observe($("p"));
      new window.IntersectionObserver(([entry]) => reports.emit("seen", entry.isIntersecting)).observe($("hr"));
      $("div").addEventListener("scroll", () => reports.emit("top", $("div").scrollTop));
      assert.equal(await Promise.all([next("width"), next("seen")]), [1008, false]);
      $("div").scrollTop = 1000;
      assert.equal(await Promise.all([next("top"), next("seen")]), [152, true]);
      handle.setEnvironment({ width: 116 });
      assert.is(await next("width"), 100);
      $("p").style.width = "10px";
      assert.is(await next("width"), 10);
    },
  );

  check(
    "a loader that gives a promise is refused",
    "<link rel=stylesheet href=a.css>",
    ({ style }) => assert.throws(() => style("link").color, /must answer at once/),
    { loader: async () => "" },
  );

  check("an element in a frame is left to the frame's window", "<iframe srcdoc=a></iframe>", ({ window, $ }) => {
    const { body } = $("iframe").contentDocument;
    body.style.top = "1em";
    assert.is(window.getComputedStyle(body).display, "block");
    const { uninstall } = install($("iframe").contentWindow);
    assert.is(window.getComputedStyle(body).top, "16px");
    uninstall();
  });

  check("CSS.supports", "", ({ window: { CSS } }) => {
    const answers = [
      CSS.supports("display", "grid"),
      CSS.supports("display", "gird"),
      CSS.supports("selector(:has(a))"),
    ];
    assert.equal(answers, [true, false, true]);
  });

  check(
    "a second install replaces the options",
    "",
    ({ window, handle }) => {
      assert.is(install(window, { height: 100 }), handle);
      assert.equal([window.innerWidth, window.innerHeight], [1024, 100]);
    },
    { width: 375 },
  );

  check(
    "uninstall restores every member",
    "<style></style>",
    ({ window, handle, prepared: before }) => {
      assert.not.ok(membersOf(window).every((member, index) => member === before[index]));
      handle.uninstall();
      handle.uninstall();
      assert.equal(
        membersOf(window).filter((member, index) => member !== before[index]),
        [],
      );
      assert.throws(() => handle.setEnvironment({ width: 1 }), /uninstalled/);
    },
    { prepare: membersOf },
  );

  check("other windows are left alone, and can be installed in any order", "<input type=checkbox>", ({ handle, $ }) => {
    const other = open("<style>:checked { order: 1 }</style><input type=checkbox>");
    const input = other.document.querySelector("input");
    assert.is.not(input.style.constructor, $("input").style.constructor);
    const { uninstall } = install(other);
    handle.uninstall();
    assert.is(other.getComputedStyle(input).order, "0");
    input.checked = true;
    assert.is(other.getComputedStyle(input).order, "1");
    uninstall();
  });

  test(`${emulator}: a global object that holds copies of the window's members`, () => {
    const window = open("<p style='inset: 1vw'></p>");
    const global = Object.fromEntries(Object.getOwnPropertyNames(window).map(name => [name, window[name]]));
    const { uninstall } = install(global, { width: 500 });
    const element = window.document.querySelector("p");
    assert.equal([global.getComputedStyle(element).top, window.getComputedStyle(element).top], ["5px", "5px"]);
    uninstall();
  });
}

test("jsdom's complaints about CSS are silenced, and no others", () => {
  const complaints = [];
  const virtualConsole = new VirtualConsole().on("jsdomError", ({ message }) => complaints.push(message));
  const { window } = new JSDOM("", { virtualConsole });
  const provoke = () => {
    window.document.head.innerHTML = "<style>a { b { top: 0 } } }</style>";
    window.alert();
    return [...new Set(complaints.splice(0).map(message => message.slice(0, 9)))];
  };
  const { uninstall } = install(window);
  assert.equal(provoke(), ["Not imple"]);
  uninstall();
  assert.equal(provoke(), ["Could not", "Not imple"]);
});

test("what is not a window is refused", () => {
  assert.throws(() => install(globalThis), /set the test environment/);
  assert.throws(() => install({ window: EMULATORS.jsdom("") }), /Pass this object's `window`/);
  assert.throws(() => install(null), /takes the window of jsdom or happy-dom/);
  assert.throws(() => install(EMULATORS.jsdom(""), { runScripts: true }), /Unknown option "runScripts"/);
});

test.run();
