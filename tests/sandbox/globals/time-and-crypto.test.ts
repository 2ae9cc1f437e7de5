import { test } from "uvu";
import * as assert from "uvu/assert";
import { SeededRandom } from "../../../sandbox/seeded-random.ts";
import { agreesWithNode, endsAt, failsWith, gives, inGuest } from "./harness.ts";

const logging = body => `var log = []; ${body}; new Promise(done => setTimeout(done, 100, log))`;

gives(
  logging(
    "setTimeout(() => log.push(4), 2); setTimeout((...a) => log.push(...a), -1, 2, 3); queueMicrotask(() => log.push(1))",
  ),
  [1, 2, 3, 4],
);
gives(logging("setTimeout(() => queueMicrotask(() => log.push(1))); setTimeout(() => log.push(2))"), [1, 2]);
gives(logging("var id = setInterval(() => log.push(performance.now()) > 2 && clearTimeout(id), '10')"), [10, 20, 30]);
gives(logging("clearInterval(String(setTimeout(() => log.push(1)))); clearTimeout(); clearTimeout(99)"), []);
gives(logging("setTimeout(function () { 'use strict'; log.push(this === globalThis) }, 2 ** 31)"), [true]);
gives(logging("globalThis.shared = log; setTimeout('shared.push(1)')"), [1]);
gives("[setTimeout(() => {}), setTimeout(() => {}), performance.timeOrigin, performance]", [
  1,
  2,
  1000,
  { timeOrigin: 1000 },
]);
failsWith("queueMicrotask(1)", "TypeError");
failsWith("setTimeout()", "TypeError");
failsWith("(0, performance.now)()", "TypeError");
endsAt("fuel", "0", "setInterval(() => {})");
endsAt("memory", "var f = () => {}", "for (let i = 0; i < 3e4; i++) setTimeout(f)");

test("performance.now never goes back, though the host's clock does", () => {
  const times = [0, 5, 3, 8];
  assert.is(inGuest("() => [1, 2, 3].map(() => performance.now())", { now: () => times.shift() })(), "[5,5,8]");
});

for (const name of ["SHA-1", "sha-256", "SHA-384", "SHA-512"]) {
  agreesWithNode(
    `crypto.subtle.digest({ name: '${name}' }, new Uint16Array(2e4).fill(258).subarray(1)).then(b => new Uint8Array(b))`,
  );
}
agreesWithNode(
  "var a = Uint8Array.of(1), p = crypto.subtle.digest('SHA-1', a.buffer); a[0] = 2; p.then(b => new Uint8Array(b))",
);
agreesWithNode(
  "Promise.allSettled([['MD5', new Int8Array()], ['SHA-1', 'text'], [{}, new Int8Array()], []].map(a => crypto.subtle.digest(...a))).then(all => all.map(r => r.reason.name))",
);
agreesWithNode("/^[\\da-f]{8}-[\\da-f]{4}-4[\\da-f]{3}-[89ab][\\da-f]{3}-[\\da-f]{12}$/.test(crypto.randomUUID())");
agreesWithNode(
  "var a = new BigUint64Array(3), v = a.subarray(1, 2); [crypto.getRandomValues(v) === v, [...a].map(Boolean)]",
);
failsWith("crypto.getRandomValues(new Float32Array(1))", "TypeMismatchError");
failsWith("crypto.getRandomValues(new Uint8Array(65537))", "QuotaExceededError");
failsWith("crypto.getRandomValues([])", "TypeError");
failsWith("new crypto.constructor()", "TypeError");
endsAt("fuel", "var bytes = new Uint8Array(1e7)", "crypto.subtle.digest('SHA-512', bytes)");

test("random values repeat with the host's generator, and only with it", () => {
  const draw = host => inGuest("() => [crypto.randomUUID(), crypto.getRandomValues(new Uint32Array(4))]", host)();
  const seeded = seed => {
    const generator = new SeededRandom(seed);
    return draw({ random: () => generator.nextFraction() });
  };
  assert.is(seeded(1), seeded(1));
  assert.is.not(seeded(1), seeded(2));
  assert.is.not(draw({}), draw({}));
});

agreesWithNode(
  "var e = new DOMException('m', 'DataCloneError'); [e instanceof Error, String(e), e.code, e.stack.split('\\n')[0], Object.keys(e), new DOMException().name]",
);
agreesWithNode("Object.entries(DOMException).sort()");
agreesWithNode(
  "['IndexSize', 'NotFound', 'InUseAttribute', 'Syntax', 'URLMismatch', 'Timeout', 'Encoding'].map(n => new DOMException('', n + 'Error').code)",
);

test("only the globals that are asked for exist", () => {
  const types = inGuest("() => [typeof URL, typeof clearInterval, typeof crypto]", {}, ["URL", "timers"]);
  assert.is(types(), '["function","function","undefined"]');
});

test.run();
