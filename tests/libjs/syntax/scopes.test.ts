import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseScript, Source } from "../../../libjs/syntax/index.ts";

/** Analyses the body of a function, and finds the identifier after the `@`. */
function marked(body) {
  const text = `function outer(p) { ${body} }`;
  const pending = [parseScript(new Source("test.js", text.replace("@", ""))).body];
  for (const node of pending) {
    if (node.type === "Identifier" && node.start === text.indexOf("@")) return node;
    pending.push(...Object.values(node).filter(child => Array.isArray(child) || typeof child?.type === "string"));
  }
  assert.unreachable("no identifier is marked");
}

const fact = (name, read) => (body, expected) =>
  test(`${name}: ${body}`, () => assert.is(read(marked(body)), expected));
const checks = fact("dead zone", node => node.checksDeadZone);
const captured = fact("captured", node => node.binding.slot > 0);
const reassigned = fact("reassigned", node => node.binding.isReassigned);
const mapped = fact("mapped", node => node.binding.scope.activation.hasMappedArguments);
const searches = fact("dynamic objects", node => node.dynamicObjects?.length ?? 0);

checks("let a; @a", false);
checks("@a; let a", true);
checks("let a = @a", true);
checks("let a; () => @a", false);
checks("() => @a; let a", true);
checks("const a = () => @a", false);
checks("function f() { @a } let a; f()", false);
checks("function f() { @a } f(); let a", true);
checks("function f() { @a } function g() { f() } let a; g()", false);
checks("function f() { @a } function g() { f() } g(); let a", true);
checks("function f() { @a } eval(''); let a", true);
checks("function p() { @a } arguments[0](); let a", true);
checks("switch (p) { case 1: let a; @a }", false);
checks("switch (p) { case 1: let a; case 2: @a }", true);
checks("for (let a of @a);", true);
checks("class A { m() { @A } static b = A }", false);
checks("class A { [@A]() {} }", true);
checks("const A = class { static b = @A }", true);
checks("(a, b = @a) => {}", false);
checks("(a = @b, b) => {}", true);

captured("let @a; { a }", false);
captured("let @a; () => a", true);
captured("let @a; a => a", false);
captured("let @a; { eval('') }", true);
captured("{ let @a } eval('')", false);

reassigned("var @a = 1", false);
reassigned("var @a = 1; var a = 2", true);
reassigned("while (p) var @a = 1", true);
reassigned("for (var @a in p);", true);
reassigned("var @p = 1", true);
reassigned("let @a; () => [a] = p", true);
reassigned("var @a = 1; function a() {}", true);

mapped("@p; arguments.length + arguments[0]", false);
mapped("@p = 1; arguments[0]", true);
mapped("@p; arguments[0] = 1", true);
mapped("@p; f(arguments)", true);
mapped("@p; f.apply(this, arguments)", true);
mapped("f.apply(this, @arguments)", false);
mapped("'use strict'; @p = 1; f(arguments)", false);

searches("with (p) with (p) @a", 2);
searches("with (p) { let a; @a }", 0);
searches("eval(''); () => @a", 1);
searches("eval(''); @p", 0);
searches("'use strict'; eval(''); @a", 0);

test.run();
