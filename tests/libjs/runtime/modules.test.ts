import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createJsonModule } from "../../../libjs/builtins/json-module.ts";
import { createRealm } from "../../../libjs/index.ts";
import { astTier } from "../../../libjs/interpreter/index.ts";
import { Agent } from "../../../libjs/runtime/agent.ts";
import { attempt } from "../../../libjs/runtime/completion.ts";
import { toJSString } from "../../../libjs/runtime/conversions.ts";
import { whenSettled } from "../../../libjs/runtime/coroutines/promise.ts";
import { createFunction } from "../../../libjs/runtime/define.ts";
import { typeError } from "../../../libjs/runtime/errors.ts";
import { createModuleOfValues, createSourceModule, runModule } from "../../../libjs/runtime/modules/index.ts";
import { Source } from "../../../libjs/syntax/source.ts";

/** Runs `files.main`. A late loader answers once all jobs have run, the newest request first. */
function runFiles(files: Record<string, string>, isLate = false) {
  const [lines, loaded, pending] = [[], [], []];
  function make(name, type) {
    if (name === "host") return createModuleOfValues(name, new Map([["answer", 42]]));
    if (!(name in files)) throw typeError(`No ${name}`);
    return (type === "json" ? createJsonModule : createSourceModule)(new Source(name, files[name]));
  }
  const agent = new Agent(astTier, {
    modules: {
      resolve: specifier => specifier.replace("./", ""),
      load(name, type, answer) {
        loaded.push(name);
        if (isLate) pending.push(() => answer(attempt(() => make(name, type))));
        else answer(make(name, type));
      },
      initializeImportMeta: (meta, module) => meta.putOwn("url", module.name),
    },
  });
  const realm = createRealm(agent);
  pending.push(() => {
    const log = createFunction("log", 1, (_, value) => void lines.push(toJSString(value)));
    realm.globalObject.putOwn("log", log);
    const report = error => lines.push(`failed: ${toJSString(error.get?.("stack") ?? error).replace(/\s+/g, " ")}`);
    whenSettled(runModule(make("main", undefined)), () => lines.push("done"), report);
  });
  while (pending.length > 0) {
    agent.run(realm, pending.pop());
    agent.runJobs();
  }
  return { log: lines.join(", "), loaded };
}

function logs(name: string, files: Record<string, string>, expected: string) {
  test(name, () => assert.is(runFiles(files).log, expected));
  test(`${name}, with a late loader`, () => assert.is(runFiles(files, true).log, expected));
}

logs(
  "bindings are live",
  { main: "import { n, up } from 'a'; up(); log(n)", a: "export let n = 0; export const up = () => n++" },
  "1, done",
);
logs(
  "a cycle sees hoisted functions and dead zones",
  {
    main: "import 'a'; export function f() { return 1 } export let x",
    a: "import { f, x } from 'main'; log(f()); try { x } catch (e) { log(e.name) }",
  },
  "1, ReferenceError, done",
);
logs(
  "a namespace is sorted, and leaves out what is ambiguous",
  {
    main: "import * as all from 'all'; log(Object.keys(all)); log(all.self === all)",
    all: "export * from 'a'; export * from 'b'; export * as self from 'all'",
    a: "export let z, both; export default 0",
    b: "export let both, b; export { z } from 'a'",
  },
  "b,self,z, true, done",
);
logs(
  "a sibling does not wait for an await",
  {
    main: "import 'a'; import 'b'; log('main')",
    a: "log('a1'); await 0; log('a2')",
    b: "log('b')",
  },
  "a1, b, a2, main, done",
);
logs("a rejection fails every importer", { main: "import 'a'; log('main')", a: "await 0; throw 'no'" }, "failed: no");
logs(
  "a module that failed is not run again",
  {
    main: "for (const _ of [1, 2]) await import('a').catch(log)",
    a: "log('a'); throw 'no'",
  },
  "a, no, no, done",
);
logs(
  "a missing export names the place, and nothing runs",
  { main: "\nimport { x } from './a'", a: "log('a')" },
  "failed: SyntaxError: The requested module './a' does not provide an export named 'x' at main:2:10",
);
logs(
  "JSON, synthetic modules and import.meta",
  {
    main: "import d from 'd' with { type: 'json' }; import { answer } from 'host'; log([d.a, answer, import.meta.url])",
    d: '{"a": 1}',
  },
  "1,42,main, done",
);
logs(
  "import() rejects, and never throws",
  {
    main: "for (const p of [() => import('gone'), () => import('bad'), () => import('a', { with: { x: '' } })]) await p().catch(e => log(e.name))",
    bad: "let let",
  },
  "TypeError, SyntaxError, TypeError, done",
);
logs("exporting `then` does not stall the host", { main: "export function then() {}" }, "done");

test("a module is asked for once, however many wait for it", () => {
  const files = {
    main: "const [a, b] = await Promise.all([import('a'), import('./a')]); log(a === b)",
    a: "import 'main2'",
    main2: "",
  };
  assert.equal(runFiles(files, true), { log: "true, done", loaded: ["a", "main2"] });
});

for (const [last, expected] of [
  ["", "1, done"],
  ["await 0", "1, done"],
  ["await 0; throw 'no'", "failed: no"],
]) {
  test(`a chain of 8,000 imports that ends in "${last}"`, () => {
    const files = { main: "import { x } from '0'; log(x)", 8000: `export let x = 1; ${last}` };
    for (let index = 0; index < 8000; index++) files[index] = `export ${index % 2 ? "*" : "{ x }"} from '${index + 1}'`;
    assert.is(runFiles(files).log, expected);
  });
}

test("any graph runs each module once, and without awaits in depth-first order", () => {
  const module = fc.record({ imports: fc.array(fc.nat(5), { maxLength: 3 }), awaits: fc.boolean() });
  const graph = fc.array(module, { minLength: 6, maxLength: 6 });
  const property = fc.property(graph, fc.boolean(), fc.boolean(), (modules, mayAwait, isLate) => {
    const files = { main: "import '0'" };
    for (const [index, { imports, awaits }] of modules.entries()) {
      files[index] =
        `${imports.map(each => `import '${each}';`).join("")} ${mayAwait && awaits ? "await 0;" : ""} log(${index})`;
    }
    const seen = new Set();
    const order = index =>
      seen.has(index) ? [] : seen.add(index) && [...modules[index].imports.flatMap(order), `${index}`];
    const [actual, expected] = [runFiles(files, isLate).log.split(", "), [...order(0), "done"]];
    if (mayAwait) assert.equal([actual.slice(-2), actual.sort()], [["0", "done"], expected.sort()]);
    else assert.equal(actual, expected);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test.run();
