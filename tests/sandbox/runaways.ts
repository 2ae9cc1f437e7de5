/** Programs that never end or never stop growing. bench/sandbox/ measures how soon each is stopped. */
export interface Runaway {
  readonly limit: "fuel" | "time" | "memory";
  readonly source: string;
  /** Runs first, again and again until it ends within the limits. */
  readonly setUp?: string;
}

const time = (source: string, setUp?: string): Runaway => ({ limit: "time", source, setUp });
const fuel = (source: string): Runaway => ({ limit: "fuel", source });
const memory = (source: string, setUp?: string): Runaway => ({ limit: "memory", source, setUp });
const numbered = (count: number, text: (index: number) => string, separator = ";"): string =>
  Array.from({ length: count }, (_, index) => text(index)).join(separator);

const TWO_TEXTS = "var a = a || 'x'.repeat(4e6), b = b || 'x'.repeat(4e6); a[0]; b[0]";
const BIG_TEXT = "var big = big || 'x'.repeat(4e6); big[0]";
const NUMBERS = "var list = list || []; while (list.length < 1e5) list.push(Math.random())";
const CHAIN = "var chain = chain || {}, links = links || 0; for (; links < 1e4; links++) chain = Object.create(chain)";
const HUGE = "var huge = huge || (1n << 500000n) - 1n, twin = twin || huge + 0n";
const SPARSE = "const sparse = []; sparse.length = 2 ** 32 - 1;";

// biome-ignore format: one program a line
export const RUNAWAYS: Record<string, Runaway> = {
  "a loop": time("for (;;);"),
  "a loop, by fuel": fuel("while (true) {}"),
  "a loop that catches": time("for (;;) try { for (;;); } catch {}"),
  "a loop in finally": fuel("try { for (;;); } finally { survived() }"),
  "a loop with a disposer": fuel("{ using r = { [Symbol.dispose]: survived }; for (;;); }"),
  "a loop over an iterator that closes": fuel("for (const x of { [Symbol.iterator]: () => ({ next: () => ({}), return: survived }) });"),
  "a loop in a promise": fuel("new Promise(() => { for (;;); }).catch(survived)"),
  "a loop under a host function that swallows errors": fuel("swallow(() => { for (;;); }); survived()"),
  "short calls through the host": fuel("for (;;) swallow(() => { for (let i = 0; i < 1000; i++); })"),
  "calls to the host": time("for (;;) echo({ a: [1, 2, 3] })"),
  "recursion that catches overflow": time("(function f() { try { f() } catch { f() } })()"),
  "recursion through the host": time("(function f() { swallow(f); swallow(f) })()"),
  "exponential recursion": fuel("(function f(n) { return n && f(n - 1) + f(n - 1) })(99)"),
  "many throws a turn": time(`for (;;) { ${"try { null.x } catch {}".repeat(30)} }`),
  "a long loop body": time(`let n = 0; for (;;) { ${"n = Math.sin(n) + Math.cos(n);".repeat(2000)} }`),
  "a long function": time(`function f(n) { ${"n = Math.sin(n) + Math.cos(n);".repeat(2000)} } for (;;) f(1)`),

  "a loop after an await": time("await 0; for (;;);"),
  "a loop after a host promise": time("await later(); for (;;);"),
  "endless awaits": time("for (;;) await 0"),
  "endless host promises": fuel("for (;;) await later()"),
  "an endless microtask chain": time("(function f() { Promise.resolve().then(f) })()"),
  "a thenable that resolves with itself": time("await { then(resolve) { resolve(this) } }"),
  "a thenable that only the host sees": fuel("const make = () => { let reads = 0; return { get then() { return reads++ ? resolve => resolve({ then: again }) : 0 } } }; const again = resolve => resolve({ then: again }); make()"),
  "an endless async generator": time("for await (const x of (async function* () { for (;;) yield })());"),
  "endless timers": fuel("await new Promise(() => { (function f() { for (let i = 0; i < 5000; i++); setTimeout(f) })() })"),
  "endless imports": time("for (let i = 0; ; i++) await import('module' + i)"),

  "a catastrophic regexp": time("/(a+)+b/.test('a'.repeat(99))"),
  "a catastrophic regexp, by fuel": fuel("/(x*)*y\\1/.exec('x'.repeat(99))"),
  "a quadratic regexp": time("/x*y/.test(big)", BIG_TEXT),
  "linear regexp passes": time("for (;;) /[^\\p{Lu}]*$/u.test(big)", BIG_TEXT),
  "compiling regexps": time("for (let i = 0; ; i++) new RegExp('[\\\\p{L}--\\\\p{Lu}]'.repeat(500) + i, 'iv').test('')"),
  "parsing regexp literals": time("for (;;) eval('/' + '[a-z](?:b|c)'.repeat(2e4) + '/v')"),
  "parsing": time("const text = 'a = [b, c + 1];'.repeat(3e5); for (;;) Function(text)"),
  "parsing escapes": time("const text = '\"' + '\\\\n'.repeat(1e6) + '\"'; for (;;) eval(text)"),
  "parsing holes": time("const text = '[' + ','.repeat(2e6) + ']'; for (;;) Function(text)"),
  "parsing, by fuel": fuel(`if (0) { ${"a = [b, c + 1];".repeat(2e4)} }`),
  "resolving names in deep scopes": time("const text = '{ let a; '.repeat(200) + 'b;'.repeat(1e5) + '}'.repeat(200); for (;;) Function(text)"),
  "generating code": time("for (;;) large.pop()?.()", "var large = large || []; while (large.length < 20) large.push(Function('if (this.no) {' + 'a.b = c(d);'.repeat(1000) + '}'))"),
  "compiling hot code": time("for (;;) Function('a', 'for (let i = 0; i < 5000; i++) if (a) {' + 'if (a.b) a.c(a.d + i);'.repeat(2000) + '}')(0)"),

  "sort": time("for (;;) list.toSorted()", NUMBERS),
  "typed sort": time("const a = new Float64Array(1e6); a.set(list); for (;;) a.toSorted()", NUMBERS),
  "join": time("for (;;) list.join()", NUMBERS),
  "fill": time("const a = new Uint8Array(8e6); for (;;) a.fill(1)"),
  "JSON.stringify of a graph": time("let a = [0]; for (let i = 0; i < 60; i++) a = [a, a]; JSON.stringify(a)"),
  "JSON.parse": time("const text = '[' + '1.5,'.repeat(1e6) + '0]'; for (;;) JSON.parse(text)"),
  "flat of a graph": time("let a = []; for (let i = 0; i < 60; i++) a = [a, a]; a.flat(Infinity)"),
  "BigInt products": time("for (;;) huge * huge", HUGE),
  "BigInt printing": time("for (;;) String(huge)", HUGE),
  "BigInt comparisons": time(`for (;;) { ${"huge === twin; huge < twin;".repeat(20)} }`, HUGE),
  "forEach over a sparse array": time(`${SPARSE} sparse.forEach(survived)`),
  "indexOf in a sparse array": time(`${SPARSE} for (;;) sparse.indexOf(1)`),
  "join of a sparse array": time(`${SPARSE} for (;;) sparse.join('')`),
  "reverse of an array-like": fuel("[].reverse.call({ length: 2 ** 53 - 1 })"),
  "an endless iterator helper": time("Iterator.from({ next: Object }).drop(Infinity).next()"),
  "=== on long strings": time(`for (;;) { ${"if (a !== b) survived();".repeat(50)} }`, TWO_TEXTS),
  "< on long strings": time(`for (;;) { ${"if (a < b) survived();".repeat(50)} }`, TWO_TEXTS),
  "Object.is on long strings": time(`for (;;) { ${"Object.is(a, b);".repeat(50)} }`, TWO_TEXTS),
  "long Map keys": time("const map = new Map([[a, 1]]); for (;;) map.get(b)", TWO_TEXTS),
  "long property keys": time(`const object = { [a]: 1 }; for (;;) { ${"object[b];".repeat(50)} }`, TWO_TEXTS),
  "colliding Map keys": time("const map = new Map(); for (let i = 0n; ; i++) map.set(i << 64n, 0)"),
  "reading fresh joins": time(`for (;;) { ${"(big + 'y')[0];".repeat(50)} }`, BIG_TEXT),
  "a long prototype chain": time(`for (let i = 0; ; i++) { ${"chain['k' + i]; i in chain;".repeat(20)} }`, CHAIN),
  "caches over a long chain": time(`for (;;) { Object.prototype.k = 1; chain.k; delete Object.prototype.k; chain.k; for (const k in chain); }`, CHAIN),
  "an endless proxy chain": time("const p = new Proxy({}, { getPrototypeOf: () => p }); p instanceof Array"),
  "many bound arguments": time(`const f = Math.abs.bind(0, ...Array(3e4)); for (;;) { ${"f();".repeat(50)} }`),
  "Intl": time("for (let i = 0; ; i++) new Intl.NumberFormat('de').format(i)"),
  "a getter while copying out": time("({ get a() { for (;;); } })"),
  "an endless result": fuel("const make = () => ({ get next() { return make() } }); make()"),
  "a getter on a thrown value": time("throw { get message() { for (;;); } }"),

  "a growing array": memory("for (const a = []; ; ) a.push(a.length)"),
  "a growing Map": memory("for (const m = new Map(); ; ) m.set(m.size, 0)"),
  "a growing object": memory("for (let o = {}, i = 0; ; i++) o['k' + i] = i"),
  "a linked list": memory("for (let list; ; ) list = { list }"),
  "a chain of closures": memory("for (let f; ; ) { const g = f; f = () => g }"),
  "the keys of a for-in": memory("const a = Array(5e5).fill(0); for (const key in a) break"),
  "a stack of long names": memory("const name = 'f'.repeat(2e5); Error.stackTraceLimit = 200; eval(`(function ${name}(n) { return n ? ${name}(n - 1) : new Error().stack })`)(200)[0]"),
  "a filled array": memory("new Array(3e7).fill(0)"),
  "repeat": memory("'x'.repeat(2 ** 28)"),
  "padEnd": memory("''.padEnd(2 ** 28, 'ab')"),
  "a doubled string": memory("for (let s = 'x'; ; ) s += s"),
  "many buffers": memory("for (const a = []; ; ) a.push(new ArrayBuffer(1e6))"),
  "memory that is caught": memory("try { new ArrayBuffer(1e9) } catch { survived() }"),
  "joins that are kept and read": memory("for (const a = []; ; ) { const s = big + a.length; s[0]; a.push(s) }", BIG_TEXT),
  "joins that are read with no loop": memory(`const a = Array.from({ length: 2000 }, (_, i) => big + i); ${numbered(2000, index => `a[${index}].charCodeAt(0)`)}`, BIG_TEXT),
  "wide literals": memory(`for (let a, i = 0; ; i++) a = [a, ${numbered(200, () => "i", ",")}]`),
  "wide frames": memory(`(function f() { var ${numbered(5000, index => `v${index}`, ",")}; try { f() } catch { f() } return [${numbered(5000, index => `v${index}`, ",")}] })()`),
  "wide generators": memory(`function* g() { var ${numbered(400, index => `v${index}`, ",")}; yield; ${numbered(400, index => `v${index}++`)} } for (const a = []; ; ) a.push(g())`),
  "pending timers": memory("for (;;) setTimeout(survived, 1e6)"),
  "a result that repeats one string": memory("Array(1e4).fill(big)", BIG_TEXT),
  "a result of empty holes": memory("Array.from({ length: 100 }, () => Object.assign([], { 30000000: 1 }))"),
};

const GENEROUS = { fuel: Number.POSITIVE_INFINITY, allocationBytes: Number.POSITIVE_INFINITY };

export interface Outcome {
  /** The limit that stopped it, or what happened instead. */
  readonly ending: string;
  readonly usedMs: number;
}

/** Runs one with only its own limit tight, and then checks that the sandbox still works. */
export async function runAway(
  { createSandbox, LimitError }: typeof import("../../sandbox/index.ts"),
  { limit, source, setUp }: Runaway,
  tier: "ast" | "vm" | "jit",
  timeMs: number,
  othersTimeMs = 20_000,
): Promise<Outcome> {
  let hasSurvived = false;
  const box = createSandbox({
    tier,
    limits: {
      ...GENEROUS,
      timeMs: othersTimeMs,
      ...{ fuel: { fuel: 2e4 }, time: { timeMs }, memory: { allocationBytes: 1e7 } }[limit],
    },
    everydayGlobals: ["timers"],
    modules: () => "export default 1",
    globals: {
      survived: () => {
        hasSurvived = true;
      },
      later: async () => 1,
      echo: (value: unknown) => value,
      swallow: (action: () => void) => {
        try {
          action();
        } catch {}
      },
    },
  });
  // On a busy machine even a short script can run out of time.
  const insist = (script: string): unknown => {
    for (let attempts = 1; ; attempts++) {
      try {
        return box.evaluate(script);
      } catch (error) {
        if (!(error instanceof LimitError) || attempts === 200) throw error;
      }
    }
  };
  if (setUp !== undefined) insist(`${setUp}; 0`);
  const ending = await box.evaluateAsync(source).then(
    () => "it ended",
    error => (error instanceof LimitError ? error.limit : String(error)),
  );
  const usedMs = box.usage.timeMs;
  if (insist("[1, 2].map(n => n * 2).join()") !== "2,4") return { ending: "the sandbox broke", usedMs };
  return { ending: hasSurvived ? "guest code ran after the limit" : ending, usedMs };
}
