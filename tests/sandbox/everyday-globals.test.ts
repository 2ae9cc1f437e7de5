import { deepStrictEqual, throws } from "node:assert/strict";
import { test } from "uvu";
import { createSandbox } from "../../sandbox/index.ts";

const present = options =>
  createSandbox(options).evaluate("['console', 'setTimeout', 'URL'].filter(name => name in globalThis)");

test("there are none unless they are asked for", () => {
  deepStrictEqual(present({}), []);
  deepStrictEqual(present({ everydayGlobals: ["timers"] }), ["setTimeout"]);
  deepStrictEqual(present({ everydayGlobals: true }), ["console", "setTimeout", "URL"]);
  throws(() => present({ everydayGlobals: ["fetch"] }), /options.everydayGlobals\[0\] must be one of console, timers/);
});

test("the host's own globals replace them", () => {
  deepStrictEqual(
    createSandbox({ everydayGlobals: true, globals: { console: 1, URL: 2 } }).evaluate("[console, URL]"),
    [1, 2],
  );
});

test("onConsole gets each message as text", () => {
  const messages = [];
  const box = createSandbox({ everydayGlobals: ["console"], onConsole: (...message) => messages.push(message) });
  box.evaluate("console.log('%d', 1, { a: [2] }); console.warn('w')");
  deepStrictEqual(messages, [
    ["log", "1 { a: [ 2 ] }"],
    ["warn", "w"],
  ]);
});

test("by default a message goes to the host's console, with no escape sequences", () => {
  const { info } = console;
  const calls = [];
  console.info = (...args) => calls.push(args);
  try {
    createSandbox({ everydayGlobals: true }).evaluate("console.info('\\x1b[2J\\n')");
  } finally {
    console.info = info;
  }
  deepStrictEqual(calls, [["%s", "\\x1b[2J\n"]]);
});

test.run();
