/** What `js` does of its own accord: the format of an entry file, the wording of errors, and the veil. */
import { symlinkSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { inTemporaryFolder } from "../../../kernel-host/vfs/harness.ts";
import { folderWith, kernel, runBin, writeHostFiles } from "../../harness.ts";

const NEIGHBOURS = { "b.js": "exports.b = 1", "node_modules/p/package.json": '{ "exports": { "browser": "./a.js" } }' };

/** Runs the first file, or those that `args` names. `expected` is standard output and error together. */
function prints(files, expected, args = Object.keys(files).slice(0, 1)) {
  test(`${args.join(" ")} ${Object.values(files)[0] ?? ""}`, async () => {
    const cwd = folderWith({ ...NEIGHBOURS, ...files });
    const { code, stdout, stderr } = await kernel.run("js", args, { cwd });
    const output = (stdout + stderr).replaceAll(cwd, "CWD");
    if (expected instanceof RegExp) assert.match(output, expected);
    else assert.is(output, `${expected}\n`);
    assert.is(code, expected instanceof RegExp ? 1 : 0);
  });
}

const KIND = "print(this === globalThis ? 'script' : this === undefined ? 'module' : 'commonjs');";

prints(
  { "a.js": "var a; print('a' in globalThis, typeof require, typeof module, typeof global)" },
  "true undefined undefined undefined",
);
prints({ "a.js": KIND, "package.json": '{ "type": "module" }' }, "script");
prints({ "a.js": `${KIND} if (typeof module === "object") module.exports = require("./b")` }, "script");
prints(
  { "a.js": `${KIND} function require() {} require(); (exports => exports.a)({}); this.module // __dirname` },
  "script",
);
prints({ "a.js": "function require() {}", "c.js": `${KIND} require()` }, "script", ["a.js", "c.js"]);
prints({ "a.js": "var a = () => require('x')", "c.js": "print(typeof a)" }, "function", ["a.js", "c.js"]);
prints({ "a.CJS": KIND }, "commonjs");
prints({ "a.js": `${KIND} function main() { require("./b") } main()` }, "commonjs");
prints({ "a.js": `${KIND} const b = require("./b"); typeof module` }, "commonjs");
prints({ "a.js": `${KIND} return` }, "commonjs");
prints({ "a.js": `${KIND} import "./b.js"` }, "module");
prints({ "a.js": `${KIND} await 0` }, "module");
prints({ "a.js": "print(require.main === module, module.id, __filename, __dirname)" }, "true . CWD/a.js CWD");
prints(
  { "a.js": "exports.a = 1; require('./c')", "c.js": "print(require('./a').a, require.main === module)" },
  "1 false",
);
prints({ "a.cjs": "import('./b.js').then(({ b }) => print(b, module.children.length))" }, "1 0");
prints({}, "1", ["-c", "print(require('./b').b)"]);
prints(
  {
    "a.mjs":
      "import { fileURLToPath as f, pathToFileURL as p } from 'url'; print(f(new URL('x%20y', import.meta.url)), p('#/').href)",
  },
  "CWD/x y file://CWD/%23/",
);
prints({ "a.cjs": "print(require('./c').c)", "c.js": Buffer.from("\uFEFFexports.c = 'é'\r\n", "utf16le") }, "é");

prints({ "a.js": "import './b.js';\nlet = = 1" }, /^a.js:2:/);
prints({ "a.js": "with ({}) {}\nlet a = = 1" }, /^a.js:2:/);
prints({ "a.cjs": "require('./c')", "c.js": "\n  null.a" }, /^CWD\/c.js:2:\d+\n[\s\S]* -> a.cjs:1:1\n/);
prints(
  { "a.mjs": "import 'gone'" },
  /Cannot import 'gone' from CWD\/a.mjs: no package 'gone' was found\n {2}tried CWD\/node_modules\/gone\n/,
);
prints(
  { "a.cjs": "require('./gone')" },
  /Cannot require '.\/gone' from a.cjs: no such file\n {2}tried CWD\/gone\n {2}tried CWD\/gone.js\n/,
);
prints({ "a.mjs": "import './b'" }, /did you mean CWD\/b.js\?/);
prints(
  { "a.mjs": "import 'p'" },
  /"exports" of CWD\/node_modules\/p\/package.json do not define '.' for any of import, node/,
);
prints(
  { "a.mjs": "import 'p'", "node_modules/p/package.json": "{" },
  /Invalid package config CWD\/node_modules\/p\/package.json/,
);
prints({ "a.mjs": "import './50%.js'" }, /is not the URL of a file/);
prints({ "a.mjs": "import 'https://localhost/a.js'" }, /only file: URLs/);
prints({ "a.cjs": "require('http')" }, /js does not have Node's built-in module 'http'/);
prints({ "a.cjs": "require('./c.node')", "c.node": "" }, /native add-on/);
prints({ "a.cjs": "require('./c')", "c.js": Buffer.from("\n'é'", "latin1") }, /CWD\/c.js: line 2: byte 0xE9/);
prints({ "a.cjs": "require('a'.repeat(1e6))" }, /is too long/);
prints({ "a.mjs": "import './c.cjs'", "c.cjs": "require('./a.mjs')" }, /CWD\/a.mjs' has not finished evaluating/);

test("a link that leaves the veil is refused, with the flag that allows it", () =>
  inTemporaryFolder(folder => {
    writeHostFiles(folder, {
      "app/a.mjs": "import 'linked'",
      "app/node_modules/.keep": "",
      "linked/index.js": "print(1)",
    });
    symlinkSync("../../linked", `${folder}/app/node_modules/linked`);
    const flag = /(--unveil) (\S+) would allow it/.exec(runBin("js", ["app/a.mjs"], { cwd: folder }).stderr).slice(1);
    assert.is(runBin("js", [...flag, "app/a.mjs"], { cwd: folder }).stdout, "1\n");
  }));

test.run();
