import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { brotliCompressSync, constants, deflateSync } from "node:zlib";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createWindow } from "../../../../userland/css-library/create-window.ts";

const { resolve } = createRequire(import.meta.url);
const MONO = readFileSync(resolve("@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf"));
const SANS = readFileSync(resolve("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf"));
/** The width of "iiii" at 100 px in each, and in the default font. */
const [IN_MONO, IN_SANS, IN_SERIF] = [240, 89, 111];

function tablesOf(font) {
  return Array.from({ length: font.readUInt16BE(4) }, (_, index) => {
    const entry = font.subarray(12 + 16 * index);
    const start = entry.readUInt32BE(8);
    return { tag: entry.subarray(0, 4), data: font.subarray(start, start + entry.readUInt32BE(12)) };
  });
}

function words(...numbers) {
  return Buffer.from(Uint32Array.from(numbers).buffer).swap32();
}

function toWoff(font) {
  const tables = tablesOf(font).map(table => ({
    ...table,
    packed: table.data.length > 999 ? deflateSync(table.data) : table.data,
  }));
  let end = 44 + 20 * tables.length;
  const directory = tables.flatMap(({ tag, data, packed }) => {
    end += packed.length;
    return [tag, words(end - packed.length, packed.length, data.length, 0)];
  });
  const header = words(0x774f4646, 0x10000, end, tables.length << 16, font.length, 0, 0, 0, 0, 0, 0);
  return Buffer.concat([header, ...directory, ...tables.map(table => table.packed)]);
}

function toWoff2(font) {
  const tables = tablesOf(font);
  const base128 = (size, more = 0) => [...(size > 127 ? base128(size >> 7, 128) : []), (size & 127) | more];
  const directory = Buffer.from(
    tables.flatMap(({ tag, data }) => [/glyf|loca/.test(tag) ? 255 : 63, ...tag, ...base128(data.length)]),
  );
  const packed = brotliCompressSync(Buffer.concat(tables.map(table => table.data)), {
    params: { [constants.BROTLI_PARAM_QUALITY]: 1 },
  });
  const length = 48 + directory.length + packed.length;
  const header = words(0x774f4632, 0x10000, length, tables.length << 16, font.length, packed.length, 0, 0, 0, 0, 0, 0);
  return Buffer.concat([header, directory, packed]);
}

function withDamagedSubstitutions() {
  const copy = Buffer.from(SANS);
  tablesOf(copy)
    .find(({ tag }) => `${tag}` === "GSUB")
    .data.fill(0xf3, 4, 6);
  return copy;
}

function open(css, { text = "iiii", files = {}, ...options } = {}) {
  const warnings = [];
  const asked = [];
  const loader = url => {
    asked.push(url.replace(/.*\//, ""));
    return { mono: MONO, sans: SANS, ...files }[asked.at(-1)];
  };
  const console = { warn: message => warnings.push(message) };
  const window = createWindow(`<!doctype html><style>p{font:100px F;float:left}${css}</style><p>${text}`, {
    loader,
    console,
    ...options,
  });
  const p = window.document.querySelector("p");
  return { window, p, warnings, asked, width: () => Math.round(p.getBoundingClientRect().width) };
}

function measures(css, expected, options = {}) {
  test(`${css} ${options.text ?? ""}`.slice(0, 200), () => assert.is(open(css, options).width(), expected));
}

const face = (file, more = "") => `@font-face{font-family:F;src:url(${file});${more}}`;

measures("", IN_SERIF);
measures("p{font-family:nothing, ARIAL}", IN_SANS);
measures("p{font-family:monospace}", IN_MONO);
measures("p{font-family:sans-serif;font-weight:bold}", 111);
measures("p{font-family:Arial}", 126, { text: "AV" });
measures("p{font-family:Arial;font-kerning:none}", 133, { text: "AV" });
measures("p{font-family:Arial;font-variant:small-caps}", 78);
measures("p{font-family:monospace;font-size-adjust:ch-width .3}", 120);
measures("", 200, { text: "水あ" });
measures("", 125, { text: "👩‍👩‍👧" });
measures("p{font-family:Arial;width:10ch}", 556);
measures("p{font-family:Arial;width:10ex}", 528);
measures("p{font-family:Arial;width:10cap}", 688);
measures("p{font-family:Arial;width:10lh}", 1150);

measures(face("mono"), IN_MONO);
measures(face("sans"), 126, { text: "AV" });
measures(face("sans"), 150, { text: "A A" });
measures(face(`data:font/ttf;base64,${MONO.toString("base64")}`), IN_MONO);
measures(face("woff"), IN_MONO, { files: { woff: toWoff(MONO) } });
measures(face("woff2"), IN_MONO, { files: { woff2: toWoff2(MONO) } });
measures("@font-face{font-family:f;src:local(Nothing),url(missing),url(mono)}", IN_MONO);
measures(`@media print{${face("mono")}}`, IN_SERIF);
measures(face("mono") + face("sans"), IN_SANS);
measures(`${face("mono")}@layer{${face("sans")}}`, IN_MONO);
measures(face("mono", "size-adjust:50%"), IN_MONO / 2);
measures(`${face("mono", "ascent-override:150%;descent-override:40%;line-gap-override:10%")}p{width:1lh}`, 200);
measures(face("sans") + face("mono", "unicode-range:U+69"), 82, { text: "il" });
measures(face("mono", "font-weight:500") + face("sans", "font-weight:300"), IN_MONO);
measures(face("mono", "font-weight:100") + face("sans", "font-weight:600"), IN_MONO);
measures(`${face("mono", "font-weight:800 900") + face("sans", "font-weight:590")}p{font-weight:600}`, IN_MONO);
measures(`${face("mono", "font-style:italic") + face("sans")}p{font-style:oblique}`, IN_MONO);
measures(face("mono", "font-weight:900") + face("sans", "font-stretch:condensed"), IN_MONO);

measures("p{font-family:Mine}", IN_MONO, { fonts: [{ family: "mine", data: MONO }] });
measures("p{font-family:sans-serif}", IN_MONO, { fonts: [{ family: "sans-serif", data: MONO }] });
measures("@font-face{font-family:F;src:local('Cousine Regular')}", IN_MONO, { fonts: [{ data: MONO }] });

test("only the files that the text needs are asked for", () => {
  const { p, window, width, asked } = open(
    face("mono") + face("bold", "font-weight:bold") + face("greek", "unicode-range:U+370-3FF"),
  );
  window.getComputedStyle(p).color;
  assert.equal(asked, []);
  width();
  assert.equal(asked, ["mono"]);
});

for (const [name, file, cause] of [
  [
    "another kind of file",
    Buffer.from("<!doctype html><title>404</title>"),
    "it is not a TrueType, OpenType, WOFF or WOFF2 file",
  ],
  ["half a file", MONO.subarray(0, 9999), "the file is cut short"],
  ["blank tables", Buffer.from(MONO).fill(0, 400), "its tables are damaged"],
  ["nested counts in the billions", withDamagedSubstitutions(), "its tables are damaged"],
  ["a huge size", Buffer.from(toWoff(MONO)).fill(0x7f, 16, 20), "a font may have at most 128 MiB"],
  ["text", MONO.toString(), "the loader gave a string, not the file's bytes"],
]) {
  test(`${name} is skipped with a warning`, () => {
    const { width, warnings } = open(face("bad"), { files: { bad: file } });
    assert.is(width(), IN_SERIF);
    assert.equal(warnings, [`The font http://localhost/bad is skipped: ${cause}`]);
  });
}

test("damage anywhere in a file still gives a width", () => {
  const offsets = tablesOf(SANS).map(({ data }) => data.byteOffset - SANS.byteOffset);
  const property = fc.property(fc.constantFrom(0, ...offsets), fc.nat(60), fc.nat(255), (table, offset, byte) => {
    const bad = Buffer.from(SANS).fill(byte, table + offset, table + offset + 2);
    return Number.isFinite(open(face("bad"), { files: { bad }, text: "AVé" }).width());
  });
  fc.assert(property, { seed: 1, numRuns: 12 });
});

test("a font that comes by a promise is there when the page has loaded", async () => {
  const { window, width } = open(face("mono"), { loader: async () => MONO });
  assert.is(width(), IN_SERIF);
  await window.loaded;
  assert.is(width(), IN_MONO);
  assert.is(window.document.fonts.status, "loaded");
});

test("document.fonts checks and loads", async () => {
  const { fonts } = open(`${face("missing", "font-weight:bold") + face("mono")}p{display:none}`).window.document;
  assert.is(fonts.check("1px F"), false);
  assert.equal(
    (await fonts.load("1px F")).map(font => [font.family, font.weight, font.status]),
    [["F", "normal", "loaded"]],
  );
  assert.is(fonts.check("1px F"), true);
  assert.is((await fonts.load("bold 1px F").catch(error => error)).name, "NetworkError");
  assert.throws(() => fonts.check("F"), /not a valid font/);
  assert.is(await fonts.ready, fonts);
});

test("a FontFace counts while it is in the set", () => {
  const { window, width } = open("");
  const font = new window.FontFace("F", MONO);
  assert.is(width(), IN_SERIF);
  window.document.fonts.add(font);
  assert.is(width(), IN_MONO);
  window.document.fonts.delete(font);
  assert.is(width(), IN_SERIF);
});

test("a page's script can add fonts", async () => {
  const text = `iiii</p><script>
    const bad = new FontFace("G", new Uint8Array(4));
    document.fonts.add(new FontFace("F", "url(mono)", { weight: "bold" }));
    document.fonts.onloadingdone = event => (document.title = [bad.status, event.fontfaces[0].weight, [...document.fonts].length]);
    document.fonts.ready;
  </script>`;
  const { window } = open("", { text, runScripts: true });
  await window.loaded;
  assert.is(window.document.title, "error,bold,1");
  assert.is(window.document.querySelector("p").offsetWidth, IN_MONO);
  window.close();
});

test("the fonts option is checked", () => {
  assert.throws(() => createWindow("", { fonts: [{ data: "font.ttf" }] }), /fonts\[0\]\.data must be a Uint8Array/);
});

test.run();
