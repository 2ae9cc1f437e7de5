import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { MAX_NESTING_DEPTH } from "../../../libjs/syntax/index.ts";
import { options, programs } from "../../bytecode/tiers-agree/compare.ts";
import { assertSkippingChangesNothing, parse } from "./skimming.ts";

function skips(count, text) {
  test(`${count} skipped: ${text}`, () => assert.is(assertSkippingChangesNothing(text), count));
}

skips(1, "function f(a, { b }) { let c = a?.b ?? `${b}`; for (const d of c) e: while (d) continue e; }");
skips(2, "let a; a = async function* () { yield await (() => { a++; return this })() }");
skips(1, "(function () { function f() { f = 1 } })()");
skips(0, "!function () {}(); (() => {})()");
skips(1, "function f() { class A { m() { return /x/g } } }");
skips(2, "function f(a = 1) { return function () { return a } }");
skips(0, "function f() { eval('a') }");
skips(0, "class A { x = () => { arguments } }");
skips(0, "function eval() { 'use strict' }");
skips(0, "function f(a) { let a }");
skips(0, "function f() { function g() { break } }");
skips(0, "function f() { 'use strict'; 010 }");

// Many of these choices are errors in some places or in all.
const GRAMMAR = {
  N: ["a", "b", "c", "a", "b", "of", "arguments", "yield", "await", "let", "async", "eval"],
  P: ["N", "N", "N = E", "[P, , ...N]", "{ N, b: P }", "{ [E]: N = E, ...N }", "...N"],
  F: [
    "function (P) { S }",
    "function N() { S S }",
    "async function* () { S }",
    "(P) => { S }",
    "N => E",
    "async (P, P) => E",
  ],
  M: ["N", "N: E", "[E]: E", "get N() { S }", "set N(P) { S }", "async *N() { S }", "...E", "__proto__: E", "N = E"],
  E: [
    ...[
      "N",
      "N",
      "1",
      "F",
      "(F)",
      "this",
      "(E)",
      "E.N",
      "E?.[E]",
      "E(E, ...E)",
      "new E",
      "[E, , E]",
      "({ M, M })",
      "N = E",
    ],
    ...[
      "E += E",
      "E++",
      "--E",
      "-E",
      "delete E",
      "await E",
      "yield E",
      "yield* E",
      "E ** E",
      "E ?? E",
      "E || E",
      "E in E",
    ],
    ...["E ? E : E", "E, E", "`${E}`", "E`\\u`", "/a/g", "/(/", "010", "'use strict'", "E\n", "new.target", "super.a"],
  ],
  S: [
    ...[
      "E;",
      "E;",
      "S S",
      "{ S S }",
      "var P;",
      "let N;",
      "let P = E;",
      "const P = E, N;",
      "function N(P, P) { S }",
      "return E\n",
    ],
    ...[
      "if (E) S else S",
      "while (E) S",
      "do S while (E)",
      "for (let P of E) S",
      "for (var P in E) S",
      "for (E of E) S",
    ],
    ...[
      "for (const N = E; E; E) S",
      "for await (N of E) S",
      "N: S",
      "break;",
      "continue;",
      "break N;",
      "continue N;",
      "throw E;",
    ],
    ...[
      "switch (E) { case E: S default: S }",
      "try { S } catch (P) { S }",
      "try { S } finally { S }",
      "with (E) S",
      "class N { M }",
    ],
  ],
};

test("skipping bodies changes neither errors nor trees", () => {
  let skipped = 0;
  const texts = programs(GRAMMAR, "(function () { let c; S; c = F; var a; function b() { S } const of = 1 })", 30);
  fc.assert(
    fc.property(texts, fc.boolean(), (text, isStrict) => {
      skipped += assertSkippingChangesNothing(isStrict ? `"use strict"; ${text}` : text);
    }),
    options(3000),
  );
  assert.ok(skipped > 300, `only ${skipped} bodies were skipped`);
});

/** Between them, they take every rule of the skimmer's grammar. Spaces part the tokens. */
const SKIMMABLE = [
  "var a = 1 , [ b , , ... d ] = c , { e , f : g = 1 , [ a ] : h , ... i } = c ; let j ; const k = 's' ;",
  "if ( a ) b ; else if ( c ) { } else ; do a ++ ; while ( -- b ) ; while ( a , b ) continue ; debugger ;",
  "a : for ( var b = 1 , d ; b ; b ++ ) { continue a ; } b : { break b ; } for ( ; ; ) break ; throw a , b ;",
  "for ( a in c ) ; for ( const [ a ] of c ) ; for ( let a in c ) ; for ( a = 1 , b ; ; ) ; for ( c . d ; ; ) ;",
  "switch ( a ) { case 1 , 2 : let b ; break ; default : function d ( ) { } } return a ;",
  "try { } catch ( a ) { let b ; } finally { } try { } catch { } return ;",
  "a = b ? c += 1 : ! a && - b || typeof c in a ; a ?? b ; a ** b ; delete a . b ; ++ a [ 0 ] ; c . d -- ;",
  "a ?. b ?. [ 0 ] ?. ( 1 ) . c ; new new a . b ( ... c , ) ; a `b${ c }d${ a , b }` ; /a/g . b ; [ , a , ... b ] ;",
  "a = { a , b : 1 , 's' : 2 , 3 : 4 , [ c ] : 5 , ... c , __proto__ : a , get , set : 1 , async ( ) { } , if : 1 } ;",
  "a = { get a ( ) { } , set a ( b ) { } , * b ( ) { yield } , async c ( ) { await a } , async * 1 ( ) { } } ;",
  "a = b => c ; a = ( b , { d } , e = 1 , ... f ) => { this } ; a = async b => await b ; a = async ( ) => { } ;",
  "function * d ( a , b ) { 'use strict' ; yield * a ; yield b , ( yield ) ; } a = function c ( ) { arguments } ;",
  "async function d ( [ a ] , b = c ) { for await ( const e of a ) await e ; } a = - async function * ( ) { } ;",
].map(text => text.split(" "));

const inFunction = tokens => `(function () { let c; function f() { ${tokens.join(" ")} } var a })`;

test("skips all that its grammar has", () => {
  for (const tokens of SKIMMABLE) assert.ok(parse(inFunction(tokens), true).body[0].expression.body[1].skipped);
});

test("skipping changes nothing in code that is a token or two from what is skipped", () => {
  const strangers = ["\n", "\n", "\n", "/=", "eval", "let", "010", "'__proto__'", "?.", "=>", "in", "**", "??", "`a`"];
  const token = fc.oneof(fc.constantFrom(...new Set(SKIMMABLE.flat())), fc.constantFrom(...strangers));
  const edit = fc.tuple(fc.nat(1000), fc.nat(2), fc.array(token, { maxLength: 2 }));
  fc.assert(
    fc.property(
      fc.constantFrom(...SKIMMABLE),
      fc.array(edit, { maxLength: 2 }),
      fc.boolean(),
      (valid, edits, isStrict) => {
        const tokens = [...valid];
        for (const [place, removed, added] of edits) tokens.splice(place % tokens.length, removed, ...added);
        assertSkippingChangesNothing((isStrict ? "'use strict';" : "") + inFunction(tokens));
      },
    ),
    { ...options(4000), endOnFailure: true },
  );
});

test("skips nothing that is nested too deeply", () => {
  const nests = [
    "(_)",
    "[_]",
    "!_",
    "typeof _",
    "a?.a+_",
    "_.a",
    "_()",
    "a=_",
    "a?_:a",
    "a?a:_",
    "a**_",
    "a||a&&a|a<a+a*(_)",
    "new _",
    "`${_}`",
  ];
  const inStatements = [
    "{_}",
    "if(a)_",
    "if(a);else{_}",
    "while(a)_",
    "do _ while(a)",
    "for(;;)_",
    "switch(a){case a:_}",
  ];
  for (const nest of [...nests, "({a:_})", ...inStatements]) {
    const [open, close] = nest.split("_");
    const core = inStatements.includes(nest) ? ";" : "a";
    for (const depth of [150, 340, 510, MAX_NESTING_DEPTH]) {
      const text = `function f() { ${open.repeat(depth)}${core}${close.repeat(depth)} }`;
      assert.is(typeof parse(text, true), typeof parse(text, false), `${depth} of ${nest}`);
    }
  }
});

test.run();
