import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  MAX_NESTING_DEPTH,
  ParseError,
  parseDynamicFunction,
  parseModule,
  parseScript,
  Source,
} from "../../../libjs/syntax/index.ts";
import { highlight } from "../../../libjs/syntax/lexer/highlight.ts";
import { Lexer } from "../../../libjs/syntax/lexer/lexer.ts";
import { Token, WORDS } from "../../../libjs/syntax/lexer/tokens.ts";

const script = (text, options?) => parseScript(new Source("test.js", text), options);
const module = text => parseModule(new Source("test.js", text));

function errorOf(action) {
  try {
    action();
  } catch (error) {
    assert.instance(error, ParseError);
    return error;
  }
  assert.unreachable("it parsed");
}

/** A `@` marks where the error must be reported. */
function rejects(marked, message, parse = script) {
  test(`rejects ${marked}`, () => {
    const error = errorOf(() => parse(marked.replace("@", "")));
    assert.equal([error.message, error.offset], [message, marked.indexOf("@")]);
  });
}
const accepts = (text, parse = script) => test(`accepts ${text}`, () => assert.not.throws(() => parse(text)));
const unfinished = (text, expected) =>
  test(`unfinished: ${text}`, () => assert.is(errorOf(() => script(text)).isUnfinishedInput, expected));
const literal = (text, value) =>
  test(`literal ${text}`, () => assert.is(script(`(${text})`).body[0].expression.value, value));

rejects("a @b", "Unexpected identifier 'b'");
rejects("f(1 @2)", "missing ) after argument list");
rejects("let a; var @a", "Identifier 'a' has already been declared");
rejects("try {} catch (e) { let @e }", "Identifier 'e' has already been declared");
rejects("({ a @= 1 })", "Invalid shorthand property initializer");
rejects("[{ a @= 1 }.b] = c", "Invalid shorthand property initializer");
rejects("((@a)) => 1", "Invalid destructuring assignment target");
rejects("[@...a,] = b", "Rest element must be last element");
rejects("a ?? b @|| c", "Unexpected token '||'");
rejects("() => {} @+ 1", "Unexpected token '+'");
rejects("function f() { @await x }", "await is only valid in async functions and the top level bodies of modules");
rejects("function* g(a = @yield) {}", "Yield expression not allowed in formal parameter");
rejects("function @static() { 'use strict' }", "Unexpected strict mode reserved word");
rejects("function f() { @'\\01'; 'use strict' }", "Octal escape sequences are not allowed in strict mode.");
rejects("class A { m() { this.@#x } }", "Private field '#x' must be declared in an enclosing class");
rejects("class A { constructor() { @super() } }", "'super' keyword unexpected here");
rejects("a: { continue @a }", "Illegal continue statement: 'a' does not denote an iteration statement");
rejects("@using a = b", "'using' declarations are not allowed at the top level of a script");
rejects("@import a from 'a'", "Cannot use import statement outside a module");
rejects("1@_", "Numeric separators are only allowed between two digits");
rejects("export { @a }", "Export 'a' is not defined in module", module);
rejects("export let a; export { @a }", "Duplicate export of 'a'", module);

accepts("for (using of of) ; for (using of = a; ; ) ; for (async of => 1; ; ) ;");
accepts("var let, async, yield, await; let\nin a");
accepts("if (a) function f() {} else function g() {} l: function h() {}");
accepts("x = 1 <!-- comment\n--> comment");
accepts("class A { get; set; static; async\n m() {} static async *#a() {} 'b' = 1 }");
accepts("a?.5:1; a?.[0]?.(); `${{ a: `}` }}`; x = a / b / /=/g");
accepts("await using a = b; import c, * as d from 'e' with { type: 'json' }; export { c as 'f g' }", module);

unfinished("function f() {", true);
unfinished("[1,", true);
unfinished("`a${b}", true);
unfinished("/* a", true);
unfinished("try {}", true);
unfinished("'a", false);
unfinished("a b", false);

literal("0b1_01", 5);
literal("017", 15);
literal("089.5", 89.5);
literal("0xFFn", 255n);
literal("'\\u{1F600}\\x41\\101\\\r\n\\q'", "😀AAq");

test("gives lines and columns after each kind of line end", () => {
  const source = new Source("a", "a\r\nb\rc\u2028dd\n");
  assert.equal(
    [3, 5, 8].map(offset => source.positionAt(offset)),
    [
      { line: 2, column: 1 },
      { line: 3, column: 1 },
      { line: 4, column: 2 },
    ],
  );
  assert.is(source.lineText(1), "a");
});

test("refuses nesting past the limit, of every kind", () => {
  for (const [open, close] of [
    ["(", ")"],
    ["[", "]"],
    ["{", "}"],
    ["!", ""],
    ["a=>", ""],
    ["new ", ""],
    ["", ".b"],
    ["", "()"],
    ["a**", ""],
    ["`${", "}`"],
    ["if(a)", ""],
  ]) {
    const nested = depth => `${open.repeat(depth)}a${close.repeat(depth)}`;
    script(nested(MAX_NESTING_DEPTH / 2));
    assert.match(errorOf(() => script(nested(50 * MAX_NESTING_DEPTH))).message, "nested too deeply");
  }
});

test("tells each keyword from the words that it starts or that start it", () => {
  const tokenOf = word => {
    const lexer = new Lexer(new Source("test.js", `${word} `), true);
    lexer.next();
    return lexer.token;
  };
  for (const keyword of WORDS.keys()) {
    for (const word of [keyword, keyword.slice(0, -1), `${keyword}s`, `${keyword}A`, `a${keyword}`]) {
      assert.is(tokenOf(word), WORDS.get(word) ?? Token.Identifier, word);
    }
  }
});

test("refuses a BigInt literal that is larger than any BigInt may be", () => {
  script(`0x${"f".repeat(2 ** 18)}n`);
  assert.is(errorOf(() => script(`0x1${"0".repeat(2 ** 18)}n`)).message, "Maximum BigInt size exceeded");
});

test("counts a chain on top of what is nested inside it", () => {
  const links = ".b".repeat(MAX_NESTING_DEPTH * 0.6);
  assert.match(errorOf(() => script(`(a${links})${links}`)).message, "nested too deeply");
});

test("reports every character as progress, a little at a time", () => {
  const text = "a = b + 1;\n".repeat(5000);
  const steps = [];
  script(text, { onProgress: characters => steps.push(characters) });
  assert.is(
    steps.reduce((a, b) => a + b),
    text.length,
  );
  assert.ok(Math.max(...steps) < 5000);
});

test("allows top-level await in a script only if asked", () => {
  assert.is(script("await a", { allowsTopLevelAwait: true }).isAsync, true);
  assert.is(script("async () => await a", { allowsTopLevelAwait: true }).isAsync, false);
  errorOf(() => script("await a"));
});

test("keeps the two parts of a dynamic function apart", () => {
  errorOf(() => parseDynamicFunction("normal", "/*", "*/) {"));
  errorOf(() => parseDynamicFunction("normal", "", "}); (function () {"));
  errorOf(() => parseDynamicFunction("normal", "a = function (", "}) {"));
});

test("highlights without parsing", () => {
  const text = "let a = b.if / 2 + /[/]/g + `x${{}}y` // c\n'd";
  const spans = highlight(text).filter(({ kind }) => kind !== "punctuation" && kind !== "trivia");
  assert.is(
    spans.map(({ kind, start, end }) => `${kind}:${text.slice(start, end).trim()}`).join(" "),
    "keyword:let identifier:a identifier:b identifier:if number:2 regexp:/[/]/g string:`x${ string:}y` invalid:// c\n'd",
  );
});

test.run();
