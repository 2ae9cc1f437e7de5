import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../userland/css-library/index.ts";
import { documentOf } from "./pages.ts";

test("an event captures, then bubbles, and is retargeted out of a closed tree", () => {
  const window = createWindow("<div></div>");
  const host = window.document.querySelector("div");
  const inner = host.attachShadow({ mode: "closed" }).appendChild(window.document.createElement("i"));
  const heard = [];
  for (const target of [window, host, inner]) {
    for (const capture of [false, true]) {
      target.addEventListener(
        "x",
        e => heard.push(`${e.eventPhase} ${e.target.localName} ${e.composedPath().length}`),
        capture,
      );
    }
  }
  inner.dispatchEvent(new window.Event("x", { bubbles: true, composed: true }));
  assert.equal(heard, ["1 div 5", "2 div 5", "2 i 7", "2 i 7", "2 div 5", "3 div 5"]);
});

test("once, passive and signal; an error in one listener does not stop the next", () => {
  const errors = [];
  const window = createWindow("", { console: { error: error => errors.push(error.message) } });
  const controller = new window.AbortController();
  let calls = 0;
  window.addEventListener("x", () => assert.unreachable("boom"), { once: true });
  window.addEventListener("x", event => event.preventDefault(), { passive: true });
  window.addEventListener("x", () => calls++, { signal: controller.signal });
  assert.ok(window.dispatchEvent(new window.Event("x", { cancelable: true })));
  controller.abort();
  window.dispatchEvent(new window.Event("x"));
  assert.equal([calls, errors], [1, ["boom"]]);
});

function clicking(html, selector, expected, prepare = () => {}) {
  test(`clicking in ${html}`, () => {
    const document = documentOf(html);
    prepare(document);
    document.getElementById("c").click();
    assert.is(document.querySelector(selector)?.id, expected);
  });
}

clicking("<label id=c><input type=checkbox id=a></label>", ":checked", "a");
clicking("<input type=radio name=r checked><input type=radio name=r id=c>", ":checked", "c");
clicking(
  "<input type=radio name=r checked id=a><input type=radio name=r id=c>",
  ":checked",
  "a",
  d => (d.onclick = () => false),
);
clicking("<fieldset disabled><input type=checkbox id=c></fieldset>", ":checked", undefined);
clicking("<details id=a><summary id=c>", "[open]", "a");
clicking("<a href=#a id=c></a><p id=a>", ":target", "a");
clicking("<button popovertarget=a id=c></button><p popover id=a>", ":popover-open", "a");
clicking("<form><input type=checkbox id=a><button type=reset id=c>", ":checked", undefined, d =>
  d.getElementById("a").click(),
);

function control(html, property, expected) {
  test(`${html} has ${property}`, () => {
    const element = documentOf(html).body.firstChild;
    assert.is(property in element ? element[property] : element.validity[property], expected);
  });
}

control("<input type=EMAIL value=' a@b.c '>", "value", "a@b.c");
control("<input type=email value=a>", "typeMismatch", true);
control("<input type=date value=2023-02-29>", "value", "");
control("<input type=week value=2020-W53 max=2020-W52>", "rangeOverflow", true);
control("<input type=number value=0.3 min=0 step=0.1>", "stepMismatch", false);
control("<input type=range min=0 max=5 step=2>", "value", "2");
control("<input maxlength=x>", "maxLength", -1);
control("<select><option disabled>a<option>b</select>", "value", "b");
control("<select required><option value=''>Pick</select>", "valueMissing", true);
control("<textarea>\na\r\nb</textarea>", "value", "a\nb");
control("<a href='../x?y'></a>", "href", "http://localhost/x?y");

test("focus moves with its events, and is lost with its element", () => {
  const { document } = createWindow("<input id=a><p id=b><button id=c></button><input id=d style=display:none>");
  const heard = [];
  for (const type of ["focusin", "focusout"])
    document.addEventListener(type, e => heard.push(`${type} ${e.target.id}`));
  for (const id of "abcd") document.getElementById(id).focus();
  assert.equal(heard, ["focusin a", "focusout a", "focusin c"]);
  assert.is(document.querySelector("p:focus-within > :focus").id, "c");
  document.activeElement.remove();
  assert.is(document.activeElement.localName, "body");
});

test.run();
