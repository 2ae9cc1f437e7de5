/** One tree of packages on disk. Node and `js` each import and require every specifier, and must agree. */
import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { inTemporaryFolder } from "../../../kernel-host/vfs/harness.ts";
import { runBin, writeHostFiles } from "../../harness.ts";

const COMMONJS = "exports.file = __filename";
const MODULE = "export const file = import.meta.url";

function pack(folder, manifest, files) {
  const named = Array.isArray(files) ? files.map(name => [name, name.endsWith(".mjs") ? MODULE : COMMONJS]) : files;
  const entries = Array.isArray(named) ? named : Object.entries(named);
  if (manifest !== null)
    entries.push(["package.json", typeof manifest === "string" ? manifest : JSON.stringify(manifest)]);
  return Object.fromEntries(entries.map(([name, text]) => [`${folder}/${name}`, text]));
}

const dependency = (name, manifest, files) => pack(`node_modules/${name}`, manifest, files);

const TREE = {
  ...pack(
    ".",
    {
      name: "self",
      exports: { ".": "./own.js", "./lib/*": "./lib/*.js" },
      imports: {
        "#own": "./own.js",
        "#lib/*.js": "./lib/*.js",
        "#dual": { require: "./own.js", import: "./own.mjs" },
        "#package/*": "patterns/*",
        "#path": "path",
        "#up": "../x.js",
        "#none": null,
      },
    },
    ["own.js", "own.mjs", "lib/a.js", "lib/index.js", "lib.js", "a b.js", "50%.js", "bare", "folder/index.js"],
  ),
  "data.json": '\uFEFF{"a": [1], "__proto__": 2}',
  "broken.json": "{",
  ...dependency("index", null, ["index.js", "deep/file.js"]),
  ...dependency("main", { main: "lib/start" }, ["lib/start.js", "index.js"]),
  ...dependency("main-folder", { main: "./lib" }, ["lib/index.js"]),
  ...dependency("main-missing", { main: "gone.js" }, ["index.js"]),
  ...dependency("empty", {}, []),
  ...dependency("marked", '\uFEFF{\r\n"main": "a.js"\r\n}', ["a.js"]),
  ...dependency("@scope/name", { exports: "./a.js", main: "b.js" }, ["a.js", "b.js"]),
  ...dependency("dual", { exports: { types: "./no", browser: "./no", import: "./a.mjs", require: "./a.js" } }, [
    "a.js",
    "a.mjs",
  ]),
  ...dependency("nested", { exports: { node: { worker: "./no" }, "module-sync": "./a.mjs", default: "./a.js" } }, [
    "a.js",
    "a.mjs",
  ]),
  ...dependency("import-only", { exports: { import: "./a.mjs" } }, ["a.mjs"]),
  ...dependency("mixed", { exports: { ".": "./a.js", import: "./a.js" } }, ["a.js"]),
  ...dependency("numeric", { exports: { 0: "./a.js" } }, ["a.js"]),
  ...dependency(
    "patterns",
    {
      exports: {
        "./*": "./all/*.js",
        "./a/*": "./all/a.js",
        "./a/*.js": "./all/*.js",
        "./private/*": null,
        "./twice/*": "./*/*.js",
        "./fallback": ["bad", { nope: "./no" }, "./all/a.js"],
        "./no-fallback": [],
        "./out": "./../index/index.js",
        "./escaped": "./%2e%2e/index/index.js",
        "./inner": "./NODE_MODULES/x.js",
        "./bare": "index",
        "./number": 1,
      },
    },
    ["all/a.js", "all/b.js", "all/all.js", "all/private/x.js"],
  ),
  ...dependency("typed", { type: "module" }, { "index.js": MODULE, "old.cjs": COMMONJS, "wrong.js": COMMONJS }),
  ...dependency("typed-old", { type: "commonjs" }, { "index.js": MODULE }),
  ...dependency("outer", null, {
    "index.js": "exports.file = require('index').file + require('index/deep/file').file",
  }),
  ...dependency("outer/node_modules/index", null, ["index.js"]),
  ...dependency(".store/linked/node_modules/linked", null, {
    "index.js": "exports.file = __filename + require('peer').file",
  }),
  ...dependency(".store/linked/node_modules/peer", null, ["index.js"]),
  ...pack("code", null, {
    "detected.js": "export default 1; export let a = 2",
    "redeclares.js": "const require = 1; globalThis.seen = typeof module",
    "no-default.mjs": "export const a = 1",
    "renamed.mjs": "const a = [1]; export { a as 'module.exports' }",
    "awaits.mjs": "await 0; export const a = 1",
    "awaits-below.mjs": "import './awaits.mjs'",
    "throws.mjs": "throw new RangeError()",
    "throws.js": "globalThis.tries = (globalThis.tries ?? 0) + 1; throw new RangeError()",
    "retries.js": "const before = globalThis.tries; try { require('./throws') } catch {} exports.a = tries - before",
    "syntax.js": "exports.a = ;",
    "closes.js": "}); (function () {",
    "returns.js": "#!/usr/bin/env node\nexports.a = this === exports; return; exports.b = 1",
    "strict.js":
      "'use strict'; exports.a = (function () { return this })() === undefined; exports.b = arguments.length",
    "literal.js": "const a = 1, b = 2; module.exports = { a, c: b }",
    "compiled.js":
      "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 1; exports['x y'] = 2",
    "dynamic.js": "for (const name of ['a']) exports[name] = 1",
    "passes.js": "module.exports = require('./literal')",
    "primitive.js": "exports.a = 1; module.exports = 5",
    "cycle-a.js": "exports.early = 1; exports.seen = require('./cycle-b').seen; exports.late = 2",
    "cycle-b.js": "exports.seen = Object.keys(require('./cycle-a'))",
    "reloads.js":
      "const a = require('./literal'); delete require.cache[require.resolve('./literal')]; exports.a = a === require('./literal')",
    "record.js":
      "require('./dynamic'); exports.a = [module.id, module.path, __dirname, module.loaded, module.paths[0], global === globalThis]",
    "resolves.js":
      "exports.a = [require.resolve('fs'), require.resolve('index', { paths: [__dirname + '/../node_modules/outer'] })]",
    "meta.mjs":
      "export const a = ['dual', './gone.js', '#own', 'fs', 'index/gone'].map(name => import.meta.resolve(name))",
    "once.mjs":
      "import a from './dynamic.js'; import m from 'node:module'; export const same = a === m.createRequire(import.meta.url)('./dynamic')",
  }),
};

const SPECIFIERS = `
  ./own.js ./own ./lib ./lib/ ./lib/a ./folder ./folder/. ./bare ./a%20b.js ./50%25.js ./a%2fb.js ./gone.js ./data
  self self/lib/a self/own.js #own #lib/a.js #dual #package/b #up #none #gone # #/a
  index index/deep/file index/deep/file.js index/deep main main-folder main-missing empty marked gone @scope @scope/name
  @scope/name/b.js @scope/gone dual dual/a.js nested import-only mixed numeric outer linked node:gone
  patterns patterns/a patterns/b patterns/gone patterns/a/b patterns/a/b.js patterns/private/x patterns/twice/all
  patterns/fallback patterns/no-fallback patterns/out patterns/escaped patterns/inner patterns/bare patterns/number
  patterns/../index patterns/%2e%2e/index typed typed/old.cjs typed/wrong.js typed-old`
  .trim()
  .split(/\s+/)
  .concat(Object.keys(TREE).flatMap(name => (name.startsWith("code/") ? `./${name}` : [])));

const probe = specifiers => `
  import { createRequire } from "node:module";
  const require = createRequire(import.meta.url);
  const show = value => JSON.stringify(Object(value) === value ? Object.entries(value) : value);
  for (const specifier of ${JSON.stringify(specifiers)}) {
    for (const [kind, load] of [["import", name => import(name)], ["require", require]]) {
      const outcome = await (async () => show(await load(specifier)))().catch(error => error.code ?? error.name);
      console.log(kind, specifier, outcome);
    }
  }`;

/** Later releases of Node give CommonJS one more export, and let an import's name start with "#/". */
const onNode20 = process.version.startsWith("v20.") ? test : test.skip;

function agree(folder, entry, fewestLines) {
  const node = spawnSync(process.execPath, ["--no-warnings", entry], { cwd: folder, encoding: "utf8" });
  const ours = runBin("js", [entry], { cwd: folder });
  assert.is(node.stderr + ours.stderr, "");
  const [expected, actual] = [node.stdout.split("\n"), ours.stdout.split("\n")];
  assert.ok(expected.length > fewestLines);
  assert.equal(
    actual.filter((line, index) => line !== expected[index]),
    expected.filter((line, index) => line !== actual[index]),
  );
}

onNode20("every specifier gives the same file, exports or error code", () =>
  inTemporaryFolder(folder => {
    writeHostFiles(folder, { ...TREE, "probe.mjs": probe(SPECIFIERS) });
    symlinkSync(".store/linked/node_modules/linked", `${folder}/node_modules/linked`);
    agree(folder, "probe.mjs", 2 * SPECIFIERS.length);
  }),
);

onNode20("random maps of exports resolve alike", () =>
  inTemporaryFolder(folder => {
    const key = fc.constantFrom(".", "./a", "./*", "./a*", "./a/*", "./*.js", "./a/*.js", "./*/b", "./*/*");
    const leaf = fc.constantFrom("./x.js", "./y.js", "./*", "./d/*.js", "../x.js", "x.js", "./gone.js", null);
    const condition = fc.constantFrom("import", "require", "node", "default", "browser");
    const { target } = fc.letrec(tie => ({
      target: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc.array(tie("target"), { maxLength: 3 }),
        fc.dictionary(condition, tie("target"), { maxKeys: 3 }),
      ),
    }));
    const maps = fc.sample(fc.dictionary(key, target, { minKeys: 2 }), { seed: 7, numRuns: 40 });
    const files = ["x.js", "y.js", "d/a.js", "d/b.js"];
    for (const [index, exports] of maps.entries()) writeHostFiles(folder, dependency(`p${index}`, { exports }, files));
    const specifiers = maps.flatMap((_, index) =>
      ["", "/a", "/b", "/ab", "/a/b", "/x.js", "/a/y.js"].map(path => `p${index}${path}`),
    );
    writeHostFiles(folder, { "probe.mjs": probe(specifiers) });
    agree(folder, "probe.mjs", 2 * specifiers.length);
  }),
);

const USE_PACKAGES = `
  const User = z.object({ name: z.string().min(2), site: z.url(), age: z.coerce.number().int(), tags: z.array(z.enum(["a", "b"])) });
  console.log(JSON.stringify(User.parse({ name: "Ada", site: "https://example.com", age: "36", tags: ["a"] })));
  console.log(JSON.stringify(User.safeParse({ name: "A", site: "no", age: 1.5, tags: ["c"] }).error.issues));
  console.log(JSON.stringify([_.groupBy([1.2, 2.3, 1.7], Math.floor), _.template("<%= a %>!")({ a: 1 }), chunk([1, 2, 3], 2)]));
  console.log(format(addDays(parseISO("2024-02-28T12:00"), 2), "PPPP", { locale: de }));
  _.debounce(() => console.log("debounced"), 1)();`;

test("zod, lodash and date-fns work unmodified, imported and required", () =>
  inTemporaryFolder(folder => {
    writeHostFiles(folder, {
      "src/app.mjs": `import { z } from "zod"; import _ from "lodash"; import chunk from "lodash/chunk.js";
        import { addDays, format, parseISO } from "date-fns"; import { de } from "date-fns/locale/de"; ${USE_PACKAGES}`,
      "src/app.js": `const { z } = require("zod"), _ = require("lodash"), chunk = require("lodash/chunk");
        const { addDays } = require("date-fns/addDays"), { format } = require("date-fns/format");
        const { parseISO } = require("date-fns/parseISO"), { de } = require("date-fns/locale/de"); ${USE_PACKAGES}`,
    });
    symlinkSync(fileURLToPath(new URL("../../../../node_modules", import.meta.url)), `${folder}/node_modules`);
    agree(folder, "src/app.mjs", 5);
    agree(folder, "src/app.js", 5);
  }));

test.run();
