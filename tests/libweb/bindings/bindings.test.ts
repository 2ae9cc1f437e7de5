import { test } from "uvu";
import * as assert from "uvu/assert";
import { JSObject } from "../../../libjs/runtime/objects/object.ts";
import { PageEngine } from "../../../libweb/bindings/page-engine.ts";
import { Page } from "../../../libweb/dom/window/page.ts";
import { Window } from "../../../libweb/dom/window/window.ts";
import { createWindow } from "../../../userland/css-library/index.ts";
import { scriptServices } from "../../../userland/css-library/script-services.ts";
import { logsOf } from "../dom/pages.ts";

const page = new Page();
const engine = new PageEngine(page, scriptServices("vm"), { checkTime() {} });
const window = new Window(page);
window.load("http://localhost/", {
  content: "<p id=p class='a b' data-x=1>text<iframe></iframe><style>p { top: 0 }</style>",
});
test.after(() => window.close());

function evaluatesTo(source, expected) {
  test(source, () =>
    assert.is(window.evaluate(`try { String(eval(${JSON.stringify(source)})) } catch (e) { e.name }`), expected),
  );
}

// Conversions and overloads
evaluatesTo("p.firstChild.substringData(2 ** 32 + 1, -1)", "ext");
evaluatesTo("document.createTextNode({ toString: () => 5 }).data", "5");
evaluatesTo("document.createTextNode(Symbol())", "TypeError");
evaluatesTo("document.createTextNode()", "TypeError");
evaluatesTo("var t = new Text('x'); t.data = null; t.length", "0");
evaluatesTo("p.append(null, new Comment); p.lastChild.previousSibling.data", "null");
evaluatesTo("p.attachShadow({ mode: 'ajar' })", "TypeError");
evaluatesTo(
  "var order = []; new Event('x', new Proxy({}, { get: (_, key) => void order.push(key) })); order",
  "bubbles,cancelable,composed",
);
evaluatesTo("[CSS.supports('top', '0'), CSS.supports('top')]", "true,false");
evaluatesTo("new CSSRotate(1, 2)", "TypeError");
evaluatesTo("CSS.px(NaN)", "TypeError");
// Brands, prototypes and exceptions
evaluatesTo("Node.prototype.appendChild.call({}, p)", "TypeError");
evaluatesTo("Object.create(p).id", "TypeError");
evaluatesTo("p.appendChild({ nodeType: 1 })", "TypeError");
evaluatesTo("new Node", "TypeError");
evaluatesTo(
  "[p, p.localName, p.nodeType, Node.TEXT_NODE, p instanceof EventTarget]",
  "[object HTMLParagraphElement],p,1,3,true",
);
evaluatesTo("try { p.append(p) } catch (e) { [e instanceof DOMException, e instanceof Error, e.code] }", "true,true,3");
evaluatesTo("class Ping extends Event {} new Ping('x') instanceof Ping", "true");
evaluatesTo("Object.getOwnPropertyDescriptor(new Event('x'), 'isTrusted').configurable", "false");
evaluatesTo("['nodeDocument', 'attributeList', 'listeners'].some(name => name in p) || 'page' in window", "false");
// Legacy platform objects, iterables and frames
evaluatesTo("[Object.keys(p.classList), ...p.classList, p.classList[2]]", "0,1,a,b,");
evaluatesTo("'use strict'; p.childNodes[0] = 1", "TypeError");
evaluatesTo("p.dataset.fooBar = 2; delete p.dataset.x; JSON.stringify(p.dataset)", '{"fooBar":"2"}');
evaluatesTo(
  "p.style = 'top: 1px'; p.style['font-size'] = '2px'; [p.style.fontSize, ...p.attributeStyleMap.keys()]",
  "2px,top,font-size",
);
evaluatesTo("document.adoptedStyleSheets.push(new CSSStyleSheet); document.adoptedStyleSheets.length", "1");
evaluatesTo("document.adoptedStyleSheets.push(p)", "TypeError");
evaluatesTo(
  "[frames[0].document.body instanceof Node, frames[0].document.body instanceof frames[0].Node]",
  "false,true",
);
// Handlers and custom elements
evaluatesTo("p.setAttribute('onclick', 'title = URL'); p.click(); p.title", "http://localhost/");
evaluatesTo("onerror = () => true; p.setAttribute('onclick', '}; var escaped = {'); p.onclick", "null");
evaluatesTo(
  `var calls = []; p.innerHTML = "<x-y a=1></x-y>";
  customElements.define("x-y", class extends HTMLElement {
    static observedAttributes = ["a"];
    attributeChangedCallback(name, old, value) { calls.push(old + ">" + value) }
    connectedCallback() { calls.push("in") }
    disconnectedCallback() { calls.push("out") }
  });
  p.firstChild.setAttribute("a", 2); p.textContent = ""; calls`,
  "null>1,in,1>2,out",
);
evaluatesTo(
  "var i = document.createElement('input'); i.pattern = '[a-c]+'; i.value = 'abd'; i.validity.patternMismatch",
  "true",
);

test("nothing that a page can reach is a host object", () => {
  class Secret {}
  window.evaluate("addEventListener('x', event => { window.detail = event.detail })");
  const detail = { secret: new Secret(), run() {}, list: [window.document], error: new Error("no") };
  window.dispatchEvent(new (createWindow().CustomEvent)("x", { detail }));
  assert.is(
    window.evaluate("[detail.secret, detail.run, detail.list[0] === document, detail.error.message].join()"),
    ",,true,no",
  );

  const home = engine.realmOf(window);
  const seen = new Set([home.realm.globalObject]);
  const visit = value => {
    if (Object(value) !== value) return;
    assert.instance(value, JSObject);
    if (seen.size < 12_000) seen.add(value);
  };
  home.enter(() => {
    for (const object of seen) {
      visit(object.getPrototypeOf());
      for (const key of object.ownPropertyKeys()) Object.values(object.getOwnProperty(key) ?? {}).forEach(visit);
      for (let holder = object.implementation && object; holder; holder = holder.getPrototypeOf()) {
        for (const key of holder.ownPropertyKeys()) visit(object.get(key));
      }
    }
  });
  assert.ok(seen.size > 2000);
});

test("errors are reported with their place in the page", async () => {
  const logs = await logsOf(
    "<p>\n  <script>let a;\nnull.x</script><script>Promise.reject(new RangeError('r')); (</script>",
  );
  assert.match(logs[0], /^http:\/\/localhost\/:3:6: Uncaught TypeError/);
  assert.match(logs[1], /:3:\d+: Uncaught SyntaxError/);
});

test("a page has a console, and the everyday globals", async () => {
  const script =
    "console.log('%d', 1.5, structuredClone({ a: [new TextEncoder().encode('é').length] }), document.body)";
  assert.equal(await logsOf(`<body id=b><script>${script}</script>`), [
    '1.5 { a: [ 2 ] } HTMLBodyElement { <body id="b"> }',
  ]);
});

test("recursion through the DOM ends in a RangeError, and the page goes on", async () => {
  const script = `customElements.define("a-b", class extends HTMLElement { constructor() { super(); document.createElement("a-b") } });
    document.createElement("a-b");
    (function descend() { try { descend() } catch { document.querySelector("a:not([b], c)") } })();
    console.log("end")`;
  const logs = await logsOf(`<script>${script}</script>`);
  assert.match(logs[0], /Uncaught RangeError/);
  assert.is(logs.at(-1), "end");
});

function stops(script, limits, limit) {
  test(`stops ${script}`, async () => {
    const html = `<body><script>try { ${script} } catch {} finally { }</script>`;
    const error = await logsOf(html, { limits }).catch(thrown => thrown);
    assert.equal([error.name, error.limit], ["LimitError", limit]);
  });
}

stops("for (;;);", { timeMs: 40 }, "time");
stops("(function again() { Promise.resolve().then(again) })()", { timeMs: 40 }, "time");
stops("onclick = () => { for (;;); }; for (;;) try { document.body.click() } catch {}", { timeMs: 40 }, "time");
stops(
  "new MutationObserver(() => document.body.id++).observe(document.body, { attributes: true }); document.body.id = 0",
  { timeMs: 40 },
  "time",
);
stops("for (;;) document.body.append(document.body.cloneNode(true))", { allocationBytes: 5e6 }, "memory");
stops("for (;;) document.body.innerHTML += document.body.innerHTML", { allocationBytes: 5e6 }, "memory");
stops("document.body.innerHTML = '<p>'.repeat(1e8)", { allocationBytes: 1e9 }, "memory");
stops("document.body.innerHTML = '<p>'.repeat(2e4)", { allocationBytes: 5e6 }, "memory");

test.run();
