import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { matchesSelectorList } from "../../../../libweb/css/selectors/match.ts";
import { MatchContext } from "../../../../libweb/css/selectors/match-context.ts";
import { parseSelectorText } from "../../../../libweb/css/selectors/parse.ts";
import { closestMatch, querySelector, querySelectorAll } from "../../../../libweb/css/selectors/query.ts";
import { createWindow } from "../../../../userland/css-library/index.ts";
import { parseTree, work } from "./plain-tree.ts";

const idsOf = elements => elements.map(element => element.getAttributeNS(null, "id") ?? "").join("");

/** Each case is a selector and the one-letter IDs of what it selects. */
function selects(html, cases) {
  const document = parseTree(html);
  assert.equal(
    Object.fromEntries(Object.keys(cases).map(text => [text, idsOf(querySelectorAll(document, text))])),
    cases,
  );
}

test("structure", () => {
  selects(
    `<!doctype html><ul id=a><li id=b class="x y"><li id=c> <li id=d class=x><!----></li><p id=e><i id=f></i></ul>`,
    {
      "UL > LI": "bcd",
      ".x + li, .y ~ p": "ce",
      ".X, #A": "",
      "ul :first-child": "bf",
      "ul :only-of-type": "ef",
      "li:last-of-type": "d",
      "li:nth-child(odd)": "bd",
      ":nth-last-child(2 of .x)": "b",
      "li:nth-last-of-type(-n+2)": "cd",
      "li:empty": "bd",
      "ul :not(.x, p > *)": "ce",
      ":has(> .y + li ~ p i)": "a",
      "li:has(+ li)": "bc",
    },
  );
  selects("<p id=a class=x>", { "#A.X": "a" });
});

test("attributes", () => {
  selects(`<!doctype html><p id=a title="en-GB x" lang=EN><svg id=b viewBox=0><a id=c xlink:href=u>`, {
    "[TITLE~=x][title|=en][title^=en][title$=x][title*=GB]": "a",
    "[title~=''], [title^=''], [title*=gb], [lang=en s]": "",
    "[title*=gb i][lang=en]": "a",
    "[viewBox]": "b",
    "[href]": "",
    "[*|href]:any-link": "c",
  });
});

test("form states", () => {
  const html = `<!doctype html><form id=a><fieldset id=b disabled><legend><input id=c required placeholder=x></legend><input id=d></fieldset>
    <input id=e type=radio name=r><input id=f type=checkbox checked><input id=g type=number max=1 value=2 readonly>
    <input id=h type=number max=1 value=2><button id=i></button><button id=j></button></form><p id=k contenteditable><b id=l>`;
  selects(html, {
    ":disabled": "bd",
    ":enabled": "cefghij",
    ":checked": "f",
    ":default": "fi",
    ":indeterminate": "e",
    ":required:placeholder-shown": "c",
    ":read-write": "chkl",
    ":invalid": "abch",
    ":out-of-range": "h",
  });
});

test("a disabled select disables its options, and still has one selected", () => {
  const { document } = createWindow("<select disabled><option id=a disabled><option id=b></select>");
  assert.equal(
    [":checked", "option:disabled"].map(text => idsOf([...document.querySelectorAll(text)])),
    ["b", "ab"],
  );
});

test("language and direction", () => {
  const html = `<!doctype html><meta http-equiv=content-language content=fr><p id=a><p id=b lang=de-Latn-CH dir=rtl><i id=c></i>
    <bdi id=d>1 a</bdi><p id=e dir=auto lang=""><b dir=ltr>a</b>1 א`;
  selects(html, {
    ":lang(fr)": "a",
    ':lang("*-CH")': "bcd",
    ":lang(de-CH, x)": "bcd",
    ":lang(d)": "",
    ":dir(rtl)": "bce",
  });
});

test(":scope and &", () => {
  const document = parseTree("<!doctype html><div id=a><div id=b><div id=c>");
  const [a, , c] = querySelectorAll(document, "div");
  assert.is(idsOf(querySelectorAll(a, ":scope > div, & > div")), "b");
  assert.is(idsOf([closestMatch(c, ":has(> :scope)")]), "b");
  assert.is(querySelector(document, ":scope").localName, "html");
  assert.throws(
    () => querySelector(document, "a:nope"),
    error => error.name === "SyntaxError",
  );
  const nested = parseSelectorText("> div", { parent: parseSelectorText("#b, p") });
  assert.equal(
    [a, c].map(element => matchesSelectorList(nested, element, new MatchContext(document))),
    [false, true],
  );
});

test("combinators and :has() agree with trying every path", () => {
  const STEPS = {
    " ": ["parentElement", true],
    ">": ["parentElement"],
    "~": ["previousElementSibling", true],
    "+": ["previousElementSibling"],
  };
  function matchesSlowly(parts, element, anchor) {
    if (parts.length === 0) return element === anchor;
    const [combinator, name] = parts.at(-1);
    if (element.localName !== name) return false;
    if (parts.length === 1 && !anchor) return true;
    const [step, repeats] = STEPS[combinator];
    for (let next = element[step]; next; next = repeats && next[step]) {
      if (matchesSlowly(parts.slice(0, -1), next, anchor)) return true;
    }
    return false;
  }
  const markup = fc.array(fc.constantFrom("<x>", "<y>", "</x>", "</y>", "<x></x>", "<y></y>"), {
    maxLength: 40,
    size: "max",
  });
  const selector = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.constantFrom("x", "y")), {
    minLength: 1,
    maxLength: 5,
  });
  const property = fc.property(markup, selector, (tags, parts) => {
    const document = parseTree(tags.join(""));
    const all = querySelectorAll(document, "*");
    const text = parts.flat().join(" ");
    const indices = elements => elements.map(element => all.indexOf(element));
    assert.equal(
      indices(querySelectorAll(document, text.slice(1))),
      indices(all.filter(element => matchesSlowly(parts, element))),
    );
    const anchors = all.filter(anchor => all.some(element => matchesSlowly(parts, element, anchor)));
    assert.equal(indices(querySelectorAll(document, `:has(${text})`)), indices(anchors));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("work does not explode", () => {
  const SIZE = 200;
  const deep = parseTree("<div class=a>".repeat(SIZE));
  const wide = parseTree("<p class=a></p>".repeat(SIZE));
  const reads = action => {
    work.reads = 0;
    action();
    return work.reads;
  };
  const readsOf = (document, text) => reads(() => querySelectorAll(document, text));
  assert.ok(readsOf(deep, `.b ${".a ".repeat(20)}`) < SIZE * SIZE);
  assert.ok(readsOf(wide, `.b${" ~ .a".repeat(20)}`) < SIZE * SIZE);
  assert.ok(readsOf(deep, `${":is(".repeat(8)}.b${" .a) .a".repeat(8)}`) < 10 * SIZE * SIZE);
  for (const [document, text] of [
    [deep, ":has(.a .a .b)"],
    [wide, ":has(~ .a ~ .b)"],
    [wide, ":nth-child(2 of .a)"],
    [deep, ":lang(x)"],
  ]) {
    assert.ok(readsOf(document, text) < 4 * SIZE, text);
  }
  let doubled = parseSelectorText(".a");
  for (let level = 0; level < 100; level++) doubled = parseSelectorText("&&", { parent: doubled });
  assert.is(
    reads(() => assert.ok(matchesSelectorList(doubled, querySelector(wide, "p"), new MatchContext(wide)))),
    1,
  );
});

test.run();
