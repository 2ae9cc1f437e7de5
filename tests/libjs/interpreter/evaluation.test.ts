import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "./run.ts";

const evaluatesTo = (text, expected) => test(text.slice(0, 100), () => assert.is(run([text]), expected));
const fails = (text, message) => evaluatesTo(`try { ${text} } catch (error) { String(error) }`, message);

evaluatesTo("let f = []; for (let i = 0; i < 2; i++) f.push(() => i); f[0]()", 0);
evaluatesTo("1; try { 2 } finally { 3 }", 2);
evaluatesTo("1; if (false) 2", undefined);
evaluatesTo("a: for (;;) { for (;;) { 5; break a } }", 5);
evaluatesTo("(function (a) { a = 2; return arguments[0] })(1)", 2);
evaluatesTo("(function (a, b = () => a) { var a = 2; return b() })(1)", 1);
evaluatesTo("(function f() { eval('var f = 1'); return f })()", 1);
evaluatesTo("(function () { { function g() { return 1 } } return g() })()", 1);
evaluatesTo("var o = { m() { return this } }; with (o) m() === o", true);
evaluatesTo("var o = { m() { return this } }; (o?.m)() === o", true);
evaluatesTo("null?.a.b(missing)", undefined);
evaluatesTo("class A { static ['a' + 1] = () => {} } A.a1.name", "a1");
evaluatesTo("class A { #a = 1; static has(o) { return #a in o } } class B extends A {} A.has(new B())", true);
evaluatesTo("var log = ''; { using a = { [Symbol.dispose]() { log += 'b' } }; log += 'a' } log", "ab");
evaluatesTo(`0${"+1".repeat(30_000)}`, 30_000);
evaluatesTo(`${"if (0) 1; else ".repeat(30_000)} 2`, 2);
evaluatesTo(
  "function f() {\n  null.a }\ntry { f() } catch (e) { e.stack.split('\\n').slice(1).join() }",
  "    at f (test.js:2:8),    at test.js:3:7",
);

fails("var user = {}; user.save()", "TypeError: user.save is not a function");
fails("f(); let a; function f() { a }", "ReferenceError: Cannot access 'a' before initialization");
fails("(function f() { f() })()", "RangeError: Maximum call stack size exceeded");

test("a limit passes every handler, in loops, calls and generators", () => {
  for (const spin of [
    "for (;;);",
    "do ; while (1)",
    "(function f(n) { n && (f(n - 1), f(n - 1)) })(99)",
    "[...function* () { for (;;) yield }()]",
  ]) {
    let slices = 0;
    const onSliceEnd = () => {
      if (++slices === 5) throw new Error("limit");
      return 1000;
    };
    assert.throws(() => run([`try { ${spin} } catch {} finally { throw 0 }`], { onSliceEnd }), /limit/);
  }
});

test.run();
