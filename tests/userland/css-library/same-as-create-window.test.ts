import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow, install } from "../../../userland/css-library/index.ts";
import { MUTATIONS, ruleOver, STRUCTURAL_SELECTORS } from "../../libweb/css/cascade/arbitrary-page.ts";
import { EMULATORS } from "./emulators.ts";

const SELECTORS = [...STRUCTURAL_SELECTORS, ":checked", ":focus-within", ":placeholder-shown", ":invalid", "form"];
const BODY = `<div class=a><p class=b></p><p><a></a><b class=a>some words</b></p><p></p></div>
<form><fieldset><input type=checkbox required><p title></p></fieldset><input placeholder=x></form><section></section>`;
const SHADOW =
  "<style>::slotted(.a) { --v0: slotted } :host(.b) { --v1: host }</style><slot name=s></slot><slot></slot>";

const inputsOf = ({ ownerDocument }) => [...ownerDocument.querySelectorAll("input")];
const sheetOf = ({ ownerDocument }) => ownerDocument.querySelector("head style").sheet;
const ALL_MUTATIONS = [
  ...MUTATIONS,
  element => inputsOf(element).map(input => Object.assign(input, { checked: !input.checked })),
  element => inputsOf(element).map(input => Object.assign(input, { value: input.value === "v" ? "" : "v" })),
  element => Object.assign(element, { slot: element.slot ? "" : "s" }),
  element => Object.assign(element.style, { fontSize: "1.5em", paddingInline: "1lh" }),
  element => element.removeAttribute("style"),
  element => Object.assign(element.firstChild ?? {}, { nodeValue: "" }),
  element => sheetOf(element).insertRule(".b { display: flex; margin: 1em }", 0),
  element => sheetOf(element).cssRules.length > 0 && sheetOf(element).deleteRule(0),
  element =>
    element.append(Object.assign(element.ownerDocument.createElement("style"), { textContent: "b { --v1: b }" })),
  element => {
    if (/^(div|p|section)$/.test(element.localName) && !element.shadowRoot)
      element.attachShadow({ mode: "open" }).innerHTML = SHADOW;
  },
];

function snapshot(window) {
  return [...window.document.querySelectorAll("body, body *")].map(element => {
    const style = window.getComputedStyle(element);
    const values = ["z-index", "order", "--v0", "--v1", "font-size", "display", "margin"];
    const { x, y, width, height } = element.getBoundingClientRect();
    const metrics = [x, y, width, height, element.offsetTop, element.clientWidth, element.scrollHeight];
    return [element.localName, ...values.map(name => style.getPropertyValue(name)), ...metrics].join("|");
  });
}

for (const [emulator, open] of Object.entries(EMULATORS)) {
  test(`${emulator} answers as createWindow does, after any mutations`, () => {
    const emulated = open("");
    const check = (rules, batches) => {
      const css = rules.map((text, index) => text.replace("VALUE", `--v${index}: 1; z-index: ${index}`)).join("\n");
      const head = `<style>${css} p { order: sibling-index() }</style>`;
      const { uninstall } = install(emulated);
      emulated.document.head.innerHTML = head;
      emulated.document.body.replaceWith(Object.assign(emulated.document.createElement("body"), { innerHTML: BODY }));
      const own = createWindow(`<!doctype html>${head}${BODY}`);
      try {
        for (const batch of [[], ...batches]) {
          for (const [mutation, ...picks] of batch) {
            for (const { document } of [emulated, own]) {
              const elements = [...document.querySelectorAll("body, body :not(style, style *)")];
              ALL_MUTATIONS[mutation](...picks.map(pick => elements[pick % elements.length]));
            }
          }
          assert.equal(snapshot(emulated), snapshot(own));
        }
      } finally {
        uninstall();
        own.close();
      }
    };
    const step = fc.tuple(fc.nat(ALL_MUTATIONS.length - 1), fc.nat(99), fc.nat(99));
    const property = fc.property(
      fc.array(ruleOver(SELECTORS), { minLength: 1, maxLength: 2 }),
      fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 6 }),
      check,
    );
    fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 12) });
  });
}

test.run();
