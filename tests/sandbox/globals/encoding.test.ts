import fc from "fast-check";
import { test } from "uvu";
import { agreesWithNode, comparing, endsAt, failsWith, gives } from "./harness.ts";

agreesWithNode("var e = new TextEncoder(); [e.encoding, e.encode(), e.encode(null), e.encode('a').buffer.byteLength]");
agreesWithNode("var b = new Uint8Array(8); [new TextEncoder().encodeInto('a€😀', b.subarray(1, 7)), b]");
agreesWithNode(
  "var s = 'a' + '😀'.repeat(5e4), b = new TextEncoder().encode(s); [b.length, new TextDecoder().decode(b) === s]",
);
agreesWithNode(
  "var d = new TextDecoder(' UTF-16 ', { fatal: 1 }); [d.encoding, d.fatal, d.ignoreBOM, d.decode(new Uint16Array([0xfeff, 65]))]",
);
agreesWithNode(
  "var b = new Uint8Array([239, 187, 191, 65]); [false, true].map(ignoreBOM => new TextDecoder('utf8', { ignoreBOM }).decode(b.buffer))",
);
agreesWithNode("new TextDecoder().decode(new DataView(new Uint8Array([65, 66, 67]).buffer, 1, 1))");
agreesWithNode("new TextDecoder('shift_jis').decode(new Uint8Array([0x82, 0xa0]))");
gives("new TextDecoder('latin1').decode(new Uint8Array([0x80, 0xe9]))", "€é");
gives(
  "var d = new TextDecoder('utf-8', { fatal: true }); try { d.decode(Uint8Array.of(255)) } catch {} d.decode(Uint8Array.of(65))",
  "A",
);
gives("var b = Uint8Array.of(65); new TextDecoder().decode(b, { get stream() { b.buffer.transfer() } })", "");
failsWith("new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.of(0xe2))", "TypeError");
failsWith("new TextDecoder('nope')", "RangeError");
failsWith("new TextDecoder('iso-2022-kr')", "RangeError");
failsWith("new TextDecoder().decode('text')", "TypeError");
failsWith("new TextEncoder().encodeInto('a', new Int8Array(1))", "TypeError");
failsWith("btoa('€')", "InvalidCharacterError");
failsWith("atob()", "TypeError");
gives("['', ' Y Q\\n= =', 'YQ', 'YR', 'YWI=', null].map(text => atob(text))", ["", "a", "a", "a", "ab", "\x9e\xe9e"]);
for (const wrong of ["Y", "YQ=", "YQ===", "=", "YWJj=", "YQ==YQ==", "-_-_", "YQ\\v"])
  failsWith(`atob('${wrong}')`, "InvalidCharacterError");

endsAt("fuel", "var text = 'a'.repeat(2e7)", "new TextEncoder().encode(text)");
endsAt("memory", "var text = '€'.repeat(3e6)", "new TextEncoder().encode(text)");
endsAt("fuel", "var bytes = new Uint8Array(2e7)", "new TextDecoder().decode(bytes)");
endsAt("memory", "var bytes = new Uint8Array(2e7)", "new TextDecoder().decode(bytes)");
endsAt("fuel", "var text = 'a'.repeat(1e7)", "btoa(text)");
endsAt("memory", "var text = 'a'.repeat(2e7)", "atob(text)");

const options = { seed: 1, numRuns: 200 };
const stringOf = unit => fc.array(unit, { maxLength: 12 }).map(codes => String.fromCharCode(...codes));

test("any string encodes as in Node", async () => {
  const unit = fc.constantFrom(0, 0x7f, 0x80, 0x7ff, 0x800, 0xd800, 0xdbff, 0xdc00, 0xdfff, 0xffff);
  await fc.assert(fc.asyncProperty(stringOf(unit), comparing("text => new TextEncoder().encode(text)")), options);
});

test("any bytes decode as in Node, wherever the stream is cut, and survive base64", async () => {
  const check = comparing(`(text, cut, label) => {
    const bytes = Uint8Array.from(text, c => c.charCodeAt(0)), decoder = new TextDecoder(label);
    return [decoder.decode(bytes.subarray(0, cut), { stream: true }), decoder.decode(bytes.subarray(cut)), btoa(text), atob(btoa(text))];
  }`);
  const bytes = stringOf(fc.constantFrom(0, 0x41, 0x80, 0xbb, 0xbf, 0xc3, 0xd8, 0xdc, 0xef, 0xf0, 0xff));
  await fc.assert(fc.asyncProperty(bytes, fc.nat(12), fc.constantFrom("utf-8", "utf-16be", "gbk"), check), options);
});

test.run();
