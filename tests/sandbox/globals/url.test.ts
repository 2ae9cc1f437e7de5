import fc from "fast-check";
import { test } from "uvu";
import { agreesWithNode, comparing, endsAt, failsWith, gives } from "./harness.ts";

agreesWithNode(
  "var u = new URL('../b c?x=1#h', 'https://me:pw@BÜCHER.example:443/a/'), parts = {}; for (var k in u) parts[k] = String(u[k]); Object.entries(parts).filter(([k]) => !k.startsWith('to')).sort()",
);
agreesWithNode(
  "[URL.canParse('a'), URL.canParse('a', 'b:/'), URL.parse('a'), URL.parse('http://é'), new URL('blob:http://a/b').origin]",
);
agreesWithNode("try { new URL('nope') } catch (e) { [e instanceof TypeError, e.code] }");
agreesWithNode("var u = new URL('http://a/'); try { u.href = 'x' } catch {} u.href");
agreesWithNode(
  "class A extends URL {}; [new A('a:b') instanceof A, String(new A('a:b')), {}.toString.call(new A('a:b'))]",
);
agreesWithNode(
  "var u = new URL('http://a/?a=b ~'), p = u.searchParams, before = u.href; p.sort(); [before, u.href, p === u.searchParams]",
);
agreesWithNode(
  "var u = new URL('http://a/?a=1'), p = u.searchParams; p.append('b', 2); u.search = '??c=3'; [...p, u.href]",
);
agreesWithNode("var u = new URL('http://a/?a=1'), p = u.searchParams; p.delete('a'); u.hash = 'h'; u.href");
agreesWithNode(
  "[{ b: 1, 2: 'x', '\\ud800': 1, '\\ud801': 2 }, [['a', 1]], new Map([[1, 2]]), new URLSearchParams('a=1'), 5].map(i => String(new URLSearchParams(i)))",
);
agreesWithNode(
  "var p = new URLSearchParams('a=1&b=2&c=3'), seen = []; for (var [k] of p) { seen.push(k); p.delete('a') } seen",
);
agreesWithNode(
  "var p = new URLSearchParams('a=1'), seen = []; p.forEach(function (v, k, o) { seen.push(v, k, o === p, this.x) }, { x: 1 }); [seen, ...p.keys(), ...p.values(), String(p.keys())]",
);
agreesWithNode("var p = new URLSearchParams('a=1&b=2'); p.has({ toString() { p.delete('a'); return 'a' } })");
for (const wrong of [
  "URL('a:b')",
  "new URL()",
  "URL.prototype.href",
  "new URL(Symbol())",
  "new URLSearchParams([['a']])",
  "new URLSearchParams(['ab'])",
  "new URLSearchParams().append('a')",
  "new URLSearchParams({ [Symbol()]: 1 })",
]) {
  failsWith(wrong, "TypeError");
}
gives("[...new URLSearchParams('%zz=é%ff%41%&%ef%bb%bfa=%2B+')]", [
  ["%zz", "é\ufffdA%"],
  ["\ufeffa", "+ "],
]);

failsWith("new URL('a:' + 'b'.repeat(2 ** 20))", "RangeError");
failsWith("new URL('a:' + '€'.repeat(2 ** 17))", "RangeError");
for (const start of ["http://", " \\0H\\tTTP:\\\\", "//", "file://", "ws://user@"]) {
  failsWith(`new URL('${start}' + 'é'.repeat(2000), 'https://a')`, "RangeError");
}
failsWith("var u = new URL('a:http://' + 'é'.repeat(2000)); u.protocol = 'blob'; u.origin", "RangeError");
failsWith("new URL('http://a').hostname = 'é'.repeat(2000)", "RangeError");
gives(
  "['data:text/plain,', 'file:///', 'http://a/', 'http://a?'].map(s => new URL(s + 'b'.repeat(5000)).href.length > 5000)",
  [true, true, true, true],
);
gives("new URL(`http://${'a'.repeat(5000)}@b`).host", "b");
endsAt("fuel", "var u = new URL('a:' + 'b'.repeat(1e6))", "for (let i = 0; i < 5; i++) u.hash = i");
endsAt("fuel", "var text = '&'.repeat(2e6)", "new URLSearchParams(text)");
endsAt("fuel", "var p = new URLSearchParams('a&'.repeat(2e4))", "for (let i = 0; i < 100; i++) p.has('b')");
endsAt("memory", "var text = 'a&'.repeat(1e5)", "new URLSearchParams(text)");
endsAt("memory", "var p = new URLSearchParams({ a: '€'.repeat(1e6) })", "String(p)");

const pieces = [
  "a",
  "B",
  "1",
  "/",
  "//",
  "..",
  "?",
  "#",
  "&",
  "=",
  "+",
  " ",
  "%41",
  ":",
  "@",
  "é",
  "😀",
  "\ud800",
  "~",
  "'",
  "\t",
];
const text = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map(chosen => chosen.join(""));

test("random edits of a URL and its query agree with Node", async () => {
  const check = comparing(`(start, steps) => {
    const url = new URL(start, "http://host/a/b?c=d"), params = url.searchParams;
    return JSON.parse(steps).map(([name, first, second]) =>
      [name in params ? params[name](first, ...(name === "delete" ? [] : [second])) : void (url[name] = first), url.href, [...params]]);
  }`);
  const names = "protocol username password host port pathname search hash append set delete get getAll has sort".split(
    " ",
  );
  const steps = fc
    .array(fc.tuple(fc.constantFrom(...names), text, text), { maxLength: 6 })
    .map(list => JSON.stringify(list));
  await fc.assert(fc.asyncProperty(text, steps, check), { seed: 1, numRuns: 300 });
});

test.run();
