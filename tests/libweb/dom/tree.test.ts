import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../userland/css-library/index.ts";
import { documentOf, nextTask, throwsNamed } from "./pages.ts";

const SEED = { seed: 20261221, numRuns: 150 };

function edits(html, edit, expected) {
  test(`${edit} on ${html}`, () => {
    const { body } = documentOf(`<body>${html}`);
    edit(body.firstChild, body);
    assert.is(body.innerHTML, expected);
  });
}

edits("<p></p><i></i>", p => p.after("x", p.nextSibling, p), "x<i></i><p></p>");
edits("<p></p><i></i>", p => p.replaceWith(p.nextSibling, "x"), "<i></i>x");
edits("<p></p>", p => p.insertAdjacentHTML("afterBegin", "<td>a<b>"), "<p>a<b></b></p>");
edits("<p></p>", p => (p.outerHTML = "a<br>"), "a<br>");
edits("<p></p>", p => Object.assign(p, { innerText: "a\nb" }), "<p>a<br>b</p>");
edits("<p></p>", p => p.setAttribute("TITLE", '<"&>'), '<p title="&lt;&quot;&amp;&gt;"></p>');
edits("<p></p>", p => (p.dataset.userId = 7), '<p data-user-id="7"></p>');
edits("<p></p>", p => (p.style.marginTop = "0"), '<p style="margin-top: 0px;"></p>');
edits("<p class='a  a b'></p>", p => p.classList.replace("a", "c"), '<p class="c b"></p>');
edits("<table></table>", table => table.insertRow().insertCell(), "<table><tbody><tr><td></td></tr></tbody></table>");
edits(
  "<template><td></template>",
  (t, body) => body.append(t.content.cloneNode(true)),
  "<template><td></td></template><td></td>",
);

test("refuses trees that cannot be", () => {
  const document = documentOf("<!doctype html><p>");
  throwsNamed("HierarchyRequestError", () => document.body.firstChild.append(document.body));
  throwsNamed("HierarchyRequestError", () => document.append(document.createElement("a")));
  throwsNamed("HierarchyRequestError", () => document.append(document.doctype));
  throwsNamed("NotFoundError", () => document.head.removeChild(document.body));
  throwsNamed("InvalidCharacterError", () => document.createElement("a b"));
  throwsNamed("NamespaceError", () => document.createElementNS(null, "a:b"));
  throwsNamed("SyntaxError", () => document.querySelector("a >"));
});

test("collections are live and can be indexed", () => {
  const { body } = documentOf("<p id=a class=x></p>text<p name=b></p>");
  const [classed, children] = [body.getElementsByClassName("x"), body.children];
  assert.equal([classed.length, children.length, body.childNodes.length], [1, 2, 3]);
  children.b.className = "y x";
  children[0].remove();
  assert.equal(
    [classed.length, children.length, children[1], 0 in children, 1 in children],
    [1, 1, undefined, true, false],
  );
  assert.ok(classed[0] === children.b);
});

test("random edits keep links, ids and ranges as a plain walk finds them", () => {
  const step = fc.tuple(fc.nat(5), fc.nat(11), fc.nat(11));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40 }), steps => {
      const document = documentOf();
      const nodes = [
        document.body,
        ...Array.from({ length: 11 }, (_, i) => (i < 8 ? document.createElement("p") : document.createTextNode("abc"))),
      ];
      const range = document.createRange();
      range.selectNodeContents(document.body);
      for (const [action, first, second] of steps) {
        const [a, b] = [nodes[first], nodes[second || 1]];
        try {
          [
            () => a.appendChild(b),
            () => a.insertBefore(b, a.firstChild),
            () => b.remove(),
            () => (b.id = `id${first % 2}`),
            () => range.setEnd(a, a.length ?? a.childNodes.length),
            () => range.setStart(b, 0),
          ][action]();
        } catch (error) {
          assert.is(error.name, "HierarchyRequestError");
        }
      }
      const walk = node => [node, ...[...node.childNodes].flatMap(walk)];
      const inOrder = walk(document);
      for (const node of nodes) assert.is(node.isConnected, inOrder.includes(node));
      for (const id of ["id0", "id1"])
        assert.ok(document.getElementById(id) === (inOrder.find(node => node.id === id) ?? null));
      assert.ok(range.endOffset <= (range.endContainer.length ?? range.endContainer.childNodes.length));
      const text = String(range);
      assert.is(range.cloneContents().textContent, text);
      if (document.body.contains(range.startContainer)) assert.is(range.extractContents().textContent, text);
    }),
    SEED,
  );
});

test("a tree 20,000 deep does not overflow the stack", () => {
  const window = createWindow();
  const { document } = window;
  let leaf = document.body;
  for (let depth = 0; depth < 20_000; depth++) leaf = leaf.appendChild(document.createElement("b"));
  leaf.append("x");
  const copy = document.body.cloneNode(true);
  assert.ok(copy.isEqualNode(document.body));
  assert.is(copy.innerHTML.length, 20_000 * "<b></b>".length + 1);
  assert.is(new window.XMLSerializer().serializeToString(copy).slice(-11), "</b></body>");
  assert.is(copy.querySelectorAll("b").length, 20_000);
  let heard = 0;
  window.addEventListener("ping", () => heard++);
  leaf.dispatchEvent(new window.Event("ping", { bubbles: true }));
  document.body.remove();
  assert.equal([heard, leaf.isConnected, copy.textContent], [1, false, "x"]);
  window.close();
});

test("iterators and walkers filter, and follow removals", () => {
  const document = documentOf("<a><b></b></a><i></i>");
  const walker = document.createTreeWalker(document.body, 1, node => (node.localName === "a" ? 2 : 1));
  assert.is(walker.nextNode().localName, "i");
  const iterator = document.createNodeIterator(document.body);
  iterator.nextNode();
  iterator.nextNode().remove();
  assert.is(iterator.nextNode().localName, "i");
});

test("an observer gets one batch of records, with old values", async () => {
  const window = createWindow("<p title=a>b");
  const p = window.document.querySelector("p");
  const batches = [];
  new window.MutationObserver(records =>
    batches.push(records.map(({ type, oldValue }) => `${type} ${oldValue}`)),
  ).observe(window.document, { subtree: true, childList: true, attributeOldValue: true, characterDataOldValue: true });
  p.title = "c";
  p.remove();
  p.firstChild.data = "d";
  await nextTask(window);
  assert.equal(batches, [["attributes a", "childList null", "characterData b"]]);
});

test("slots follow their host's children", () => {
  const document = documentOf(
    "<div><template shadowrootmode=open><slot name=n></slot><slot></slot></template><a slot=n></a><b></b></div>",
  );
  const host = document.querySelector("div");
  const assigned = () =>
    [...host.shadowRoot.children].map(slot =>
      slot
        .assignedElements()
        .map(e => e.localName)
        .join(""),
    );
  assert.equal(assigned(), ["a", "b"]);
  host.prepend(document.createElement("i"));
  host.querySelector("b").slot = "n";
  host.querySelector("a").remove();
  assert.equal(assigned(), ["b", "i"]);
});

test.run();
