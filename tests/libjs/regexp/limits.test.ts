import { test } from "uvu";
import * as assert from "uvu/assert";
import { compilePattern } from "../../../libjs/regexp/compiler/compiler.ts";
import { Flag } from "../../../libjs/regexp/flags.ts";
import { MAX_NESTING, RegExpLimitError } from "../../../libjs/regexp/limits.ts";
import { generateSource } from "../../../libjs/regexp/matcher/generator.ts";
import { Pattern, PatternCache } from "../../../libjs/regexp/pattern.ts";
import { parsePattern } from "../../../libjs/regexp/syntax/parser.ts";
import { CountingHost, onBothMatchers } from "./engine.ts";

class OutOfFuel extends Error {}

function runsOutOfFuel(source: string, input: string) {
  test(`/${source.slice(0, 30)}/ stops when the fuel hook throws, and works afterwards`, () => {
    const [interpreted, generated] = onBothMatchers(`${source}|@`).map(({ host, match }) => {
      host.onFuel = () => {
        if (host.fuel > 200_000) throw new OutOfFuel();
      };
      assert.throws(
        () => match(input),
        (error: unknown) => error instanceof OutOfFuel,
      );
      host.onFuel = () => {};
      assert.equal(match("@").slice(0, 2), [0, 1]);
      return host.fuel;
    });
    assert.is(interpreted, generated);
    assert.ok(interpreted < 250_000);
  });
}

runsOutOfFuel("(a+)+b", "a".repeat(50));
runsOutOfFuel("(?:a|aa)*b", "a".repeat(100));
runsOutOfFuel("a*b", "a".repeat(100_000));
runsOutOfFuel("(a*)\\1b", "a".repeat(10_000));
runsOutOfFuel("(?<=b.*)x", "x".repeat(100_000));
runsOutOfFuel(`${"a".repeat(500)}b`, "a".repeat(100_000));

test("a match inside the fuel hook leaves the outer match alone", () => {
  for (const { host, match } of onBothMatchers("^(?:(a)|ab)*c")) {
    const inner = [];
    host.onFuel = () => {
      const hook = host.onFuel;
      host.onFuel = () => {};
      inner.push(match("aaaaaaaaaac"));
      host.onFuel = hook;
    };
    assert.equal(match(`${"ab".repeat(5000)}c`), [0, 10001, -1, -1]);
    assert.ok(inner.length > 1);
    for (const captures of inner) assert.equal(captures, [0, 11, 9, 10]);
  }
});

test("the backtrack stack is charged as it grows, and is capped", () => {
  const [interpreted, generated] = onBothMatchers("^(a|ab)*$").map(({ host, match }) => {
    assert.equal(match("a".repeat(200_000)), [0, 200_000, 199_999, 200_000]);
    assert.ok(host.bytes > 200_000 * 16);
    assert.throws(
      () => match("a".repeat(4_000_000)),
      (error: unknown) => error instanceof RegExpLimitError,
    );
    return host.bytes;
  });
  assert.is(interpreted, generated);
});

test("a loop with one way forward needs no stack", () => {
  for (const { host, match } of onBothMatchers('"(?:[^"\\\\]|\\\\.)*"')) {
    const before = host.bytes;
    assert.equal(match(`"${"ab\\n".repeat(100_000)}"`), [0, 400_002]);
    assert.is(host.bytes, before);
  }
});

test("a pattern nested to the limit compiles and matches", () => {
  const [{ match }] = onBothMatchers(`${"(?:b|".repeat(MAX_NESTING)}a${")+c?".repeat(MAX_NESTING)}`);
  assert.equal(match("xa"), [1, 2]);
});

test("a hot pattern asks to generate code, and runs on when the host forbids it", () => {
  const original = globalThis.Function;
  let attempts = 0;
  globalThis.Function = class {
    constructor() {
      attempts++;
      throw new EvalError("Code generation from strings disallowed");
    }
  } as never;
  try {
    const pattern = new Pattern("b+", 0, new CountingHost(true));
    pattern.match("abb", 0, false);
    assert.is(attempts, 0);
    for (let count = 0; count < 20_000; count++) assert.equal(pattern.match("abb", 0, false), [1, 3]);
    assert.is(attempts, 1);
  } finally {
    globalThis.Function = original;
  }
});

test("generated source holds none of the pattern's text", () => {
  const pattern = parsePattern("secret(?<hidden>[\"'`§]+)\\k<hidden>\\*\\/", 0);
  const source = generateSource(compilePattern(pattern, new CountingHost(true)));
  assert.not.match(source, /secret|hidden|['`§]|\*\//);
});

test("the cache tells patterns apart by the flags that change their meaning", () => {
  const cache = new PatternCache(new CountingHost(false));
  assert.is(cache.get("a", 0), cache.get("a", Flag.Global | Flag.Sticky));
  assert.is.not(cache.get("a", 0), cache.get("a", Flag.IgnoreCase));
});

test.run();
