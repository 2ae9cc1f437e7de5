import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { resolvedText } from "../../../../libweb/css/cascade/resolved/computed-declaration.ts";
import { DocumentStyles, styleEngineOf } from "../../../../libweb/dom/style/document-styles.ts";
import { createWindow } from "../../../../userland/css-library/create-window.ts";
import { MUTATIONS, ruleOver, STRUCTURAL_SELECTORS } from "./arbitrary-page.ts";

test("after any mutations, each style is what a new engine gives", () => {
  const step = fc.tuple(fc.nat(MUTATIONS.length - 1), fc.nat(), fc.nat());
  const check = (rules, steps) => {
    const css = rules.map((text, index) => text.replace("VALUE", `--v${index}: 1; z-index: ${index}`)).join("\n");
    const window = createWindow(`<!doctype html><style>${css} p { order: sibling-index() }</style>
      <div class=a><p class=b></p><p><a></a><b class=a></b></p><p></p></div><fieldset><input><p title></p></fieldset>`);
    const { document } = window;
    const snapshot = engine =>
      [...document.querySelectorAll("*")].map(element =>
        ["z-index", "order", "--v0", "--v1"].map(name => resolvedText(engine.styleOf(element), name)),
      );
    snapshot(styleEngineOf(document));
    for (const [mutation, ...picks] of steps) {
      const elements = [...document.querySelectorAll("body, body *")];
      MUTATIONS[mutation](...picks.map(pick => elements[pick % elements.length]));
      assert.equal(snapshot(styleEngineOf(document)), snapshot(new DocumentStyles(document, window).engine));
    }
    window.close();
  };
  const property = fc.property(
    fc.array(ruleOver(STRUCTURAL_SELECTORS), { minLength: 1, maxLength: 2 }),
    fc.array(step, { minLength: 4, maxLength: 10 }),
    check,
  );
  fc.assert(property, { seed: 1, numRuns: Number(process.env.RUNS ?? 100) });
});

test("a class change rematches only the elements that it can affect", () => {
  const window = createWindow(
    `<!doctype html><style>.self { color: red } .deep b { top: 0 }</style>${"<p><b></b><i></i></p>".repeat(50)}`,
  );
  const engine = styleEngineOf(window.document);
  const styles = () => [...window.document.querySelectorAll("p, p *")].map(element => engine.styleOf(element));
  const costOf = name => {
    const [before, count] = [styles(), engine.matchCount];
    window.document.querySelector("p").classList.add(name);
    const restyled = styles().filter((style, index) => style !== before[index]).length;
    return { matched: engine.matchCount - count, restyled };
  };
  assert.is(new Set(styles()).size, 3);
  assert.equal(costOf("unused"), { matched: 0, restyled: 0 });
  assert.equal(costOf("self"), { matched: 1, restyled: 3 });
  assert.equal(costOf("deep"), { matched: 3, restyled: 1 });
  window.close();
});

test("a style follows its sheets and the viewport", () => {
  const window = createWindow("<style>@media (width < 500px) { p { top: 10vw } }</style><p>");
  const style = window.getComputedStyle(window.document.querySelector("p"));
  assert.is(style.top, "auto");
  window.setEnvironment({ width: 400 });
  assert.is(style.top, "40px");
  window.document.styleSheets.item(0).insertRule("p { top: 1px }", 1);
  assert.is(style.top, "1px");
  window.close();
});

test.run();
