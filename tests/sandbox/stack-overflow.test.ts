/** V8 aborts if it compiles a RegExp with the stack nearly full, and a host function may leave its work half done. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createSandbox } from "../../sandbox/index.ts";

/** Tries `act` with more and more stack, until it succeeds. It runs once first, so that the host has compiled it all. */
const climb = action => `
  function act() { ${action} }
  act();
  (function descend() {
    try { descend() } catch (error) { if (!(error instanceof RangeError)) throw error; act() }
  })()`;

const SIXTEEN_KB = Array.from({ length: 2048 });

function hasRoom(action) {
  test(action, () => {
    const calls = { roomy: 0, cramped: 0 };
    const probe = () => {
      calls.cramped++;
      Reflect.apply(Number, undefined, SIXTEEN_KB);
      calls.cramped--;
      calls.roomy++;
    };
    const { exec } = RegExp.prototype;
    const box = createSandbox({ globals: { probe }, everydayGlobals: true, onConsole() {}, limits: { timeMs: 6e4 } });
    RegExp.prototype.exec = function (text) {
      probe();
      return exec.call(this, text);
    };
    try {
      box.evaluate(climb(action));
    } finally {
      RegExp.prototype.exec = exec;
    }
    assert.ok(calls.roomy > 1 && calls.cramped === 0, JSON.stringify(calls));
  });
}

hasRoom("probe()");
hasRoom("Date.parse('2020-01-01T00:00Z')");
hasRoom("String(Math.abs)");
hasRoom("new Intl.Locale('en-u-ca-roc', { region: 'US', firstDayOfWeek: 1 }).variants");
hasRoom("new Intl.DateTimeFormat('ja', { timeZone: '+01:00', hour12: true })");
hasRoom("console.log('%s', { a: 'é' })");
hasRoom("probe(/a|b/)");

test.run();
