import fc from "fast-check";
import { parse, serialize } from "parse5";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../userland/css-library/index.ts";
import { documentOf, logsOf, throwsNamed } from "./pages.ts";

const TAGS = "p b a table tr td select option template svg math style script textarea form li body frameset".split(" ");
const piece = fc.oneof(
  fc.constantFrom(...TAGS.flatMap(tag => [`<${tag}>`, `</${tag}>`, `<${tag} id=x>`])),
  fc.constantFrom("a", " ", "&amp;", "<!--c-->"),
);
const soup = fc.array(piece, { maxLength: 25 }).map(pieces => pieces.join(""));

test("tag soup gives the tree that parse5 builds by itself", () => {
  fc.assert(
    fc.property(soup, html => {
      assert.is(
        documentOf(html).documentElement.outerHTML,
        serialize(parse(html, { scriptingEnabled: false })).replace(/^(<!--c-->)+|(?<=<\/html>)(<!--c-->)+$/g, ""),
      );
    }),
    { seed: 7, numRuns: 400 },
  );
});

test("the text of a style or a script, and the positions after it, are as parse5 finds them by itself", () => {
  const PIECES = ["some text", "</style>", "</SCRIPT>", "</style", "</p>", "<!--", "-->", "<script>", "\r\n", "&amp;"];
  const text = fc.array(fc.constantFrom(...PIECES, ..."\r\n\0<😀 "), { maxLength: 12 }).map(pieces => pieces.join(""));
  const opener = fc.constantFrom("<style>", "<script>", "<svg><style>", "<table><style>", "<xmp>");
  const check = (start, contents, cut) => {
    const html = `<body>${start}${contents}</style></script></xmp></svg></table><style></style>`;
    const expected = parse(html, { sourceCodeLocationInfo: true }).childNodes[0].childNodes[1];
    const document = documentOf(html);
    assert.is(document.body.innerHTML, serialize(expected));
    const last = expected.childNodes.at(-1);
    if (last.tagName === "style" && last.childNodes.length === 0) {
      const { sourceLine, sheetOwner } = document.body.lastChild;
      const { endLine, endCol } = last.sourceCodeLocation.startTag;
      assert.equal([sourceLine, sheetOwner.sourceColumn + 1], [endLine, endCol]);
    }
    document.body.innerHTML = html;
    assert.is(document.body.innerHTML, serialize(expected));
    document.open();
    for (const part of [html.slice(0, cut), html.slice(cut)]) document.write(part);
    document.close();
    assert.is(document.body.innerHTML, serialize(expected));
  };
  fc.assert(fc.property(opener, text, fc.nat(60), check), { seed: 9, numRuns: 400 });
});

test("XML that we write, we read back the same", () => {
  const window = createWindow();
  window.close();
  fc.assert(
    fc.property(soup, html => {
      const write = node => new window.XMLSerializer().serializeToString(node);
      const xml = write(documentOf(html).documentElement);
      assert.is(write(new window.DOMParser().parseFromString(xml, "application/xml")), xml);
    }),
    { seed: 8, numRuns: 150 },
  );
});

function decodes(name, bytes, encoding, options) {
  test(`decodes ${name}`, () => {
    const document = documentOf(bytes, options);
    assert.equal([document.title, document.characterSet, document.compatMode], ["é€", encoding, "CSS1Compat"]);
  });
}

const PAGE = "<!DOCTYPE html>\r\n<TITLE>é€</TITLE>";
const legacy = text => Buffer.from(text.replace("€", "\x80"), "latin1");
decodes("text with a BOM", `\uFEFF${PAGE}`, "UTF-8");
decodes("UTF-8", Buffer.from(PAGE), "UTF-8");
decodes("UTF-8 with a BOM", Buffer.from(`\uFEFF${PAGE}`), "UTF-8");
decodes("UTF-16LE", Buffer.from(`\uFEFF${PAGE}`, "utf16le"), "UTF-16LE");
decodes("UTF-16BE", Buffer.from(`\uFEFF${PAGE}`, "utf16le").swap16(), "UTF-16BE");
decodes("undeclared windows-1252", legacy(PAGE), "windows-1252");
decodes(
  "a meta charset",
  Buffer.from(`${PAGE.replace("€", "\xA4")}<meta charset=iso-8859-15>`, "latin1"),
  "ISO-8859-15",
);
decodes("the transport's charset", legacy(`${PAGE}<meta charset=utf-8>`), "windows-1252", {
  contentType: "text/html; charset=latin1",
});

test("refuses markup that nests too deep, and says where", () => {
  assert.throws(() => createWindow(`\n${"<span>".repeat(1e6)}`), /Elements nest more than 10000 deep at line 2/);
  assert.throws(() => createWindow("<template>".repeat(1e4)), /Templates nest more than 512 deep/);
});

test("XML keeps namespaces, and reports what is not well-formed", () => {
  const root = documentOf('<a xmlns="u" xmlns:p="v"><p:b p:c="1"/></a>', { contentType: "text/xml" }).documentElement;
  assert.equal([root.firstChild.namespaceURI, root.firstChild.getAttributeNS("v", "c")], ["v", "1"]);
  throwsNamed("SyntaxError", () => (root.innerHTML = "<b>"));
  assert.match(
    documentOf("<a>\n</b>", { contentType: "text/xml" }).documentElement.textContent,
    /not well-formed at 2:/,
  );
});

test("XML has its own entities, within a limit, and XHTML has HTML's", () => {
  const textOf = xml => documentOf(xml, { contentType: "text/xml" }).documentElement.textContent;
  assert.is(textOf('<!DOCTYPE a [<!ENTITY e "<b>x</b>">]><a>&e;<![CDATA[&e;]]></a>'), "x&e;");
  assert.is(textOf('<!DOCTYPE a PUBLIC "-//W3C//DTD XHTML 1.1//EN" ""><a>&eacute;&lt;</a>'), "é<");
  assert.match(textOf('<!DOCTYPE a PUBLIC "-//W3C//DTD XHTML 1.1//EN" ""><a>&notanentity;</a>'), /undefined entity/);
  assert.match(textOf(`<!DOCTYPE a [<!ENTITY e "${"x".repeat(1e4)}">]><a>${"&e;".repeat(1e4)}</a>`), /Entities expand/);
});

test("document.write inserts at the script, at any depth", async () => {
  const html = `<body><script>document.write("a<script>document.write('b')<\\/script>c"); document.write("d")</script>e
    <script>for (const s of [...document.scripts]) s.remove(); console.log(document.body.textContent.trim())</script>`;
  assert.equal(await logsOf(html), ["abcde"]);
});

test("scripts and load events come in the standard's order", async () => {
  const html = `<script defer src=defer></script><script type=module>import "./imported"; console.log("module")</script>
    <script src=blocking></script><script type=text/plain>console.log("data")</script>
    <body onload="console.log('load')"><script>
      document.addEventListener("DOMContentLoaded", () => console.log("ready"));
      Promise.resolve().then(() => console.log("microtask"));
      document.head.innerHTML += "<script>console.log('inert')<\\/script>";
    </script>`;
  const logs = await logsOf(html, { loader: async url => `console.log("${url.split("/").pop()}")` });
  assert.equal(logs.slice(0, 3), ["blocking", "microtask", "defer"]);
  assert.equal(logs.slice(3).toSorted(), ["imported", "load", "module", "ready"]);
  assert.is(logs.at(-1), "load");
});

test.run();
