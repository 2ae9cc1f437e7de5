import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../interpreter/run.ts";
import { agreesWithNode, comparing, endsAt, failsWith, gives } from "../oracle.ts";

test("methods agree with Node's", () => {
  const check = comparing(`(type, values, method, a, b, c) => {
    const array = new globalThis[type](values.split(",").map(Number));
    if (method === "fill") b ??= 0; // Node 20 ignores the end when the start is undefined.
    const result = array[method](...(method === "set" ? [array.subarray(a, b), c] : [a, b, c]));
    const show = value => (Object.is(value, -0) ? "-0" : String(value));
    return [typeof result === "object" ? [...result].map(show) : show(result), [...array].map(show)];
  }`);
  const types = fc.constantFrom("Int8Array", "Uint8ClampedArray", "Uint16Array", "Float32Array", "Float64Array");
  const values = fc.array(fc.constantFrom("0", "-0", "1", "2", "-1.5", "300", "NaN")).map(String);
  const names =
    "at copyWithin fill includes indexOf lastIndexOf join reverse set slice subarray sort toSorted toReversed with";
  const argument = fc.oneof(fc.integer({ min: -4, max: 6 }), fc.constantFrom(undefined, NaN, Infinity, -Infinity));
  const property = fc.property(
    types,
    values,
    fc.constantFrom(...names.split(" ")),
    argument,
    argument,
    argument,
    check,
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

// Long enough to be worked on in several blocks.
const long = `const a = new Uint8Array(1700001); a.set([...Array(251).keys()]);
  for (let n = 251; n < a.length; n *= 2) a.copyWithin(n, 0, n);
  const sample = b => Array.from({ length: 200 }, (_, i) => b[Math.round(i * (b.length - 1) / 199)]);`;
function longAgreesWithNode(body: string) {
  test(`long: ${body}`, () => comparing(`() => { ${long} return ${body} }`)());
}
longAgreesWithNode("sample(a.copyWithin(7, 0))");
longAgreesWithNode("sample(a.copyWithin(0, 7))");
longAgreesWithNode("a.set(a.subarray(0, -9), 9), sample(a)");
longAgreesWithNode("a.set(a.subarray(9)), sample(a)");
longAgreesWithNode("new Uint16Array(a.buffer, 0, 8e5).set(a.subarray(1, 8e5)), sample(a)");
longAgreesWithNode("sample(a.reverse())");
longAgreesWithNode("sample(a.slice(3, -3).fill(255, 1e5, -1e5))");
longAgreesWithNode("a[1.5e6] = 255, [a.indexOf(255), a.includes(254)]");
longAgreesWithNode(
  "sample(new Float32Array(a.subarray(0, 2e5)).fill(NaN, 0, 9e3).fill(-0, -9e3).sort()).map(n => String(1 / n))",
);

agreesWithNode("new Uint8Array([21, 12, 11, 22, 3]).sort((a, b) => a % 10 - b % 10)");
agreesWithNode("const a = new Uint8Array(1); a['-0'] = a[1.5] = a[1] = a.x = a['01'] = 1; Reflect.ownKeys(a)");
agreesWithNode("String(new BigInt64Array([1n, -2n]).map(n => n << 62n).filter(n => n < 0n))");
agreesWithNode("new BigInt64Array(new Uint8Array(1))");

const resizable =
  "const b = new ArrayBuffer(7, { maxByteLength: 16 }); new Uint8Array(b).fill(1); const t = new Uint16Array(b), f = new Uint8Array(b, 2, 4);";
gives(`${resizable} [5, 12].map(n => (b.resize(n), [t.length, f.length, f.byteOffset, f[3]]))`, [
  [2, 0, 0, "undefined"],
  [6, 4, 2, 0],
]);
gives(`${resizable} b.resize(8); t[3]`, 1);
gives(`${resizable} const c = b.transfer(); [b.detached, t.length, t[0], c.byteLength, c.resizable]`, [
  true,
  0,
  "undefined",
  7,
  true,
]);
failsWith(
  `${resizable} b.resize(2); f.fill(0)`,
  "TypeError: Cannot perform fill on a typed array that is out of its buffer's bounds",
);

test("`numbers` is the elements, and only for arrays of plain numbers", () => {
  assert.equal([...run(["Int16Array.of(1, -2)"]).numbers], [1, -2]);
  assert.is(run(["var a = Int16Array.of(1); a.buffer.transfer(); a"]).numbers[0], undefined);
  assert.equal([run(["new Float16Array(1)"]).numbers, run(["new BigInt64Array(1)"]).numbers], [undefined, undefined]);
});

gives("[...new Float64Array(Float16Array.of(1.1, -70000, 0.5).sort())].map(String)", [
  "-Infinity",
  "0.5",
  "1.099609375",
]);

test("base64 and hex agree with Node's Buffer", () => {
  const property = fc.property(fc.uint8Array(), bytes => {
    const [base64, url, hex] = ["base64", "base64url", "hex"].map(encoding => Buffer.from(bytes).toString(encoding));
    const options = "{ alphabet: 'base64url', omitPadding: true }";
    const text = `const a = Uint8Array.of(${bytes}); [a.toBase64(), a.toBase64(${options}), a.toHex(),
      Uint8Array.fromBase64('${base64}'), Uint8Array.fromBase64('${url}', ${options}), Uint8Array.fromHex('${hex}')].join(' ')`;
    assert.is(run([text]), [base64, url, hex, bytes, bytes, bytes].join(" "));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

gives("new Uint8Array(4).setFromBase64('Zm9v YmFy')", { read: 4, written: 3 });
failsWith("Uint8Array.fromBase64('Zm$v')", 'SyntaxError: Invalid base64: unexpected character "$" at position 2');

endsAt("memory", "new Float64Array(1e7)");
endsAt("memory", "new Float64Array({ length: 1e8 })");
endsAt("fuel", "const a = new Uint8Array(1e6); for (let i = 0; i < 100; i++) a.fill(i)");
endsAt("fuel", "new Uint8Array(1e6).sort()");
endsAt("fuel", "new Uint8Array(2e6).lastIndexOf(1)");

test.run();
