import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { text } from "node:stream/consumers";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { TimerQueue } from "../../../sandbox/timer-queue.ts";
import { inTemporaryFolder } from "../../kernel-host/vfs/harness.ts";
import { binPath, folderWith, kernel, runBin, writeHostFiles } from "../harness.ts";

/** `expected` is standard output and error together. */
function runs(args, files, expected, expectedCode = 0) {
  test(`js ${args.join(" ")} ${Object.values(files)
    .map(String)
    .join(" ")
    .replace(/[^ -~]/g, "")
    .slice(0, 80)}`, async () => {
    const cwd = folderWith(files);
    const { code, stdout, stderr } = await kernel.run("js", args, { cwd, input: files.stdin });
    const output = (stdout + stderr).replaceAll(cwd, "CWD");
    if (expected instanceof RegExp) assert.match(output, expected);
    else assert.is(output, expected);
    assert.is(code, expectedCode);
  });
}

runs(
  ["a.js", "b.js"],
  { "a.js": "let x = 6; Promise.resolve().then(() => x++)", "b.js": "console.log(6 * x)" },
  "42\n",
);
runs([], { stdin: "print('piped')" }, "piped\n");
runs(["-c", "-1; print(process.argv.join())", "--", "--tier", "007"], {}, "js,--tier,007\n");
runs(
  ["-m", "-c", "import fs from 'fs'; fs.writeFileSync('/dev/stdout', fs.readFileSync('/dev/stdin'))"],
  { stdin: "copied" },
  "copied",
);
runs(["-l", "-c", "({ a: ['x'] })"], {}, "{ a: [ 'x' ] }\n");
runs(["-l", "-c", "'a\\n'"], {}, "'a\\n'\n");
runs(["-lr", "-c", "'a b'"], {}, "a b\n");
runs(["-p", "-c", "print('ran')"], {}, "");
runs(["-p", "a.mjs", "b.js"], { "a.mjs": "import 'none'", "b.js": "let = = 1" }, /^b.js:1:7\n.*SyntaxError/s, 1);
runs(["-A", "-c", "print(null)"], {}, /^Script\n.* {6}arguments\[0\]: Literal value=null\nnull\n$/s);
runs(["-Ap", "-c", `a${"+a".repeat(3000)}`], {}, /\(3002\) left: Identifier name='a'/);
runs(["-Apm", "-c", "import a from 'a'; export class B extends a { #x = 1; m() { super.m() } }"], {}, /specifier='a'/);
runs(["-dpm", "-c", "export function f(a) { return a * 2 }"], {}, /^f: .*Return/ms);
runs(
  ["-c", "print('%s', [1]); print(loadJSON('a.json')); exit(6)"],
  { "a.json": '\uFEFF{"a":1}' },
  "%s [ 1 ]\n{ a: 1 }\n",
  6,
);
runs(["-c", "loadJSON('none.json')"], {}, /ENOENT.*open 'none.json'/, 1);
runs(["-c", "console.warn('last'); console.log('first')"], {}, "first\nlast\n");
runs(["help"], { help: "print('a file')" }, "a file\n");
runs(["a.js"], { "a.js": Buffer.from("\uFEFF#!/usr/bin/env js\r\nprint('é')\r\n", "utf16le") }, "é\n");
runs(
  ["a.js"],
  { "a.js": Buffer.from("1\n'caf\xe9'", "latin1") },
  "js: a.js:2: byte 0xE9 is not valid UTF-8; save the file as UTF-8\n",
  2,
);
runs(["a.js", "none.js"], { "a.js": "print('ran')" }, "js: cannot read none.js: no such file or directory\n", 2);
runs(["."], {}, "js: cannot read .: it is a directory\n", 2);
runs(["--tier", "fast"], {}, /tier.*"ast", "vm", "jit"/, 2);
runs(["-c", "1", "a.js"], {}, /either -c or files/, 2);
runs(["--unveil", "/tmp", "-c", "1"], {}, /--unveil takes PATH:PERMISSIONS/, 2);
runs(["--pledge", "stdio net", "-c", "1"], {}, /"net" is not a promise/, 2);
runs(["-c", "process.exitCode = 4; print('on')"], {}, "on\n", 4);
runs(["-c", "try { process.exit(5) } finally { print('no') }"], {}, "", 5);
for (const tier of ["ast", "vm", "jit"]) {
  runs(
    ["--tier", tier, "-c", "function f(n) { return n && 1 + f(n - 1) } print(f(9900)); f(1e6)"],
    {},
    /^9900\n.*\[RangeError\] Maximum call stack/s,
    1,
  );
}

runs(
  ["a.js"],
  { "a.js": "function f(x) {\n  return x.y.z;\n}\nf({});" },
  "a.js:2:14\n2 |   return x.y.z;\n  |              ^\nUncaught exception: [TypeError] Cannot read properties of undefined (reading 'z')\n -> f (a.js:2:14)\n -> a.js:4:1\n",
  1,
);
runs(
  ["a.js"],
  { "a.js": "print(1);\nlet = = 1" },
  /^a.js:2:7\n2 \| let = = 1\n {2}\| {7}\^\nUncaught exception: \[SyntaxError\]/,
  1,
);
runs(["-h", "-c", "\nthrow 'text\\x1b[2J'"], {}, "Uncaught exception: text\\x1b[2J\n -> <command>:2:1\n", 1);
runs(
  ["-h", "-c", "class Mine extends Error {} throw new Mine('a', { cause: 1 })"],
  {},
  /\[Mine\] a\n.*Caused by: 1\n$/s,
  1,
);
runs(["-h", "-c", "throw new Proxy({}, { get() { for (;;); } })"], {}, /^Uncaught exception: \[Object\]/, 1);
runs(["-c", "Promise.reject(new Error('lost'))"], {}, /\[Error\] lost.*unhandled promise rejection/s, 1);
runs(["-c", "const p = Promise.reject(1); Promise.resolve().then(() => p.catch(() => print('ok')))"], {}, "ok\n");

const LIBRARY = {
  "lib/x y.js": "export { default as data } from './d.json' with { type: 'json' }",
  "lib/d.json": '\uFEFF{"a": 1}',
};
runs(
  ["a.MJS"],
  { ...LIBRARY, "a.MJS": "import { data } from './lib/x y.js'; print(data.a, import.meta.url)" },
  "1 file://CWD/a.MJS\n",
);
runs(["lib/a.js"], { ...LIBRARY, "lib/a.js": "import('./x%20y.js').then(({ data }) => print(data.a))" }, "1\n");
runs(["-m", "a.js"], { "a.js": "import * as self from './a.js'; export const x = 1; print(self.x)" }, "1\n");
runs(["-m", "-c", "import './none.js'"], {}, /Cannot import '.\/none.js' from <command>: no such file/, 1);
runs(["-m", "-c", "import './b.js'"], { "b.js": "\n)" }, /^CWD\/b.js:2:1\n2 \| \)/, 1);
runs(["-m", "-c", "import './b.json' with { type: 'json' }"], { "b.json": "{" }, /SyntaxError\] CWD\/b.json: /, 1);
runs(["-m", "-c", "await new Promise(() => {})"], {}, /top-level await waits for what can never happen/, 1);
runs(["--use-test262-global", "-c", "print($262.createRealm().evalScript('Array') === Array)"], {}, "false\n");
runs(
  [
    "-m",
    "-c",
    "import fs from 'node:fs/promises'; const ref = new WeakRef({}); await fs.stat('.'); gc(); print(ref.deref())",
  ],
  {},
  "undefined\n",
);
runs(["--profile", "a.js", "a.js"], { "a.js": "1" }, /would overwrite the script a.js/, 2);

test("eshost's libjs agent reads an uncaught error", async () => {
  const LibJSAgent = createRequire(import.meta.url)("eshost/lib/agents/libjs.js");
  const flags = ["--disable-ansi-colors", "--no-syntax-highlight", "--disable-source-location-hints"];
  const source = "function Test262Error(message) { this.message = message } throw new Test262Error('wrong')";
  const { name, message, stack } = LibJSAgent.prototype.parseError(
    (await kernel.run("js", [...flags, "-c", source])).stderr,
  );
  assert.equal([name, message, stack.length], ["Test262Error", "wrong", 1]);
});

for (const tier of ["ast", "jit"]) {
  test(`--profile finds the hot function in ${tier}, and writes a well-formed profile`, async () => {
    const cwd = folderWith({
      "a.js":
        "function outer() { hot() }\nfunction hot() { for (const end = Date.now() + 150; Date.now() < end; ); }\nouter()",
    });
    const { stderr } = await kernel.run("js", ["--tier", tier, "--profile", "out.cpuprofile", "a.js"], { cwd });
    assert.match(stderr, /% {2}hot a.js:2\n/);
    const { nodes, samples, timeDeltas, startTime, endTime } = JSON.parse(
      kernel.fs.readFile(`${cwd}/out.cpuprofile`, "utf8"),
    );
    const hot = nodes.find(({ callFrame }) => callFrame.functionName === "hot");
    assert.equal([hot.callFrame.url, hot.callFrame.lineNumber], [`file://${cwd}/a.js`, 1]);
    assert.is(nodes.find(({ children }) => children.includes(hot.id)).callFrame.functionName, "outer");
    assert.equal([samples.filter(id => id === hot.id).length, samples.length], [hot.hitCount, timeDeltas.length]);
    assert.ok(startTime + timeDeltas.reduce((sum, delta) => sum + delta) <= endTime);
  });
}

test("timers come out by deadline, then in order, whatever is cancelled", () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(5), fc.boolean()), { size: "medium" }), timers => {
    const queue = new TimerQueue();
    const cancellers = timers.map(([deadline], index) => queue.add(deadline, index));
    for (const [index, [, isKept]] of timers.entries()) if (!isKept) cancellers[index]();
    const expected = [...timers.keys()]
      .filter(index => timers[index][1])
      .sort((first, second) => timers[first][0] - timers[second][0]);
    assert.equal([...expected.map(() => queue.takeDue(5)), queue.takeDue(5)], [...expected, undefined]);
  });
  fc.assert(property, { seed: 5 });
});

test("by default js reads only its script's folder and node_modules, and a refusal names the flag", () =>
  inTemporaryFolder(folder => {
    const script = `import fs from "node:fs";
      for (const act of [() => fs.readFileSync("app/data"), () => fs.readFileSync("node_modules/a"), () => fs.readFileSync("secret"),
        () => fs.writeFileSync("app/new", "made")]) try { act(); print("ok"); } catch (error) { print(error.message); }`;
    writeHostFiles(folder, { "app/main.mjs": script, "app/data": "", "node_modules/a": "", secret: "" });
    const lines = (...flags) =>
      runBin("js", [...flags, "app/main.mjs"], { cwd: folder })
        .stdout.replaceAll(folder, "CWD")
        .split("\n");
    assert.equal(lines(), [
      "ok",
      "ok",
      "EACCES: permission denied, open 'secret'; --unveil CWD/secret:r would allow it",
      "EACCES: permission denied, open 'app/new'; --unveil CWD/app/new:wc would allow it",
      "",
    ]);
    assert.equal(lines("--unveil", "secret:r", "--unveil", ".:wc"), ["ok", "ok", "ok", "ok", ""]);
    assert.match(
      lines("--unveil", "app/data:", "--unveil", "app:w").join(),
      /^EACCES[^,]*, open 'app\/data'[^,]*,ok,EACCES.*,ok,$/,
    );
    assert.is(readFileSync(`${folder}/app/new`, "utf8"), "made");
  }));

runs(
  ["--pledge", "stdio", "-m", "-c", "import fs from 'node:fs'; fs.statSync('.')"],
  {},
  'js: killed: stat needs the promise "rpath", which was not pledged; --pledge "stdio rpath" would allow it\n',
  134,
);

test("js ends quietly when its reader goes away", async () => {
  const child = spawn(process.execPath, [binPath("js")]);
  child.stdin.end("for (;;) print('line')");
  await once(child.stdout, "data");
  child.stdout.destroy();
  assert.equal(await Promise.all([text(child.stderr), once(child, "exit")]), ["", [0, null]]);
});

test("the launchers have --help and --version", () => {
  assert.match(runBin("bellglass", ["js", "--help"]).stdout, /^Usage: bellglass js .*--tier/s);
  assert.match(runBin("bellglass", ["--version"]).stdout, /^\d+\.\d+\.\d+\n$/);
  assert.equal(runBin("bellglass", ["nothing"]).code, 2);
});

test.run();
