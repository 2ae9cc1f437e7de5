/** Each program prints the same here as in Node. */
import { spawnSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { inTemporaryFolder } from "../../kernel-host/vfs/harness.ts";
import { folderWith, kernel } from "../harness.ts";

const EXPRESSIONS = [
  'fs.writeFileSync("a", "héllo"), fs.appendFileSync("a", new Uint8Array([33])), fs.readFileSync("a", "utf8")',
  '[fs.readFileSync("a").toString("hex", 1, 3), String(fs.readFileSync("a")), fs.readFileSync("a") instanceof Uint8Array]',
  'fs.writeFileSync("b", "aGk=", { encoding: "base64", mode: 0o600 }), [fs.readFileSync("b", { encoding: "latin1" }), fs.statSync("b").mode]',
  'fs.writeFileSync("a", "", { flag: "wx" })',
  'fs.readFileSync("none")',
  'fs.readFileSync(".")',
  'fs.readFileSync("a/b")',
  "fs.readFileSync({})",
  'fs.readFileSync("a", "klingon")',
  'fs.writeFileSync("a", 5)',
  'fs.mkdirSync("d/e/f", { recursive: true }), fs.mkdirSync("d/e", { recursive: true })',
  'fs.mkdirSync("d")',
  'fs.mkdirSync("a", { recursive: true })',
  'fs.rmdirSync("d")',
  'fs.renameSync("none", "b")',
  'fs.symlinkSync("../a", "d/link"), [fs.readlinkSync("d/link"), fs.lstatSync("d/link").isSymbolicLink(), fs.statSync("d/link").size]',
  'fs.readdirSync("d", { withFileTypes: true }).map(entry => [entry.name, entry.isDirectory(), entry.parentPath])',
  'fs.readdirSync("d", { recursive: true }).sort()',
  '[fs.existsSync("a"), fs.existsSync("none"), fs.existsSync(5), fs.statSync("none", { throwIfNoEntry: false })]',
  'fs.accessSync("a", fs.constants.X_OK)',
  'fs.copyFileSync("a", "c"), fs.truncateSync("c", 1), fs.linkSync("c", "g"), [fs.readFileSync("g", "utf8"), fs.statSync("c").nlink]',
  'fs.copyFileSync("a", "c", fs.constants.COPYFILE_EXCL)',
  'fs.utimesSync("a", 1, new Date(5000)), fs.chmodSync("a", "640"), (({ atimeMs, mtime, mode }) => [atimeMs, mtime, mode])(fs.statSync("a"))',
  'fs.cpSync("d/e", "copy/e", { recursive: true }), fs.readdirSync("copy/e")',
  'fs.rmSync("d")',
  'fs.rmSync("d", { recursive: true }), fs.rmSync("d", { force: true }), fs.readdirSync(".")',
  'fd = fs.openSync("h", "w+"), [fs.writeSync(fd, "abcdef"), fs.writeSync(fd, new Uint8Array([65, 66, 67]), 1, 2, 0), fs.fstatSync(fd).size]',
  "[fs.readSync(fd, bytes, 1, 3, 0), fs.readSync(fd, bytes, { offset: 4, length: 1, position: 5 }), fs.readSync(fd, bytes), [...bytes]]",
  "fs.readSync(fd, bytes, 5, 5, 0)",
  "fs.closeSync(fd), fs.fstatSync(fd)",
  'await fs.promises.writeFile("p", "promised"), await promises.readFile("p", "utf8")',
  'await promises.stat("none")',
  'fd = await promises.open("p", "r+"), [(await fd.write("P")).bytesWritten, (await fd.read(bytes, 0, 2, 0)).bytesRead, (await fd.stat()).size]',
  "await fd.close(), await fd.close(), await fd.readFile()",
  'await new Promise(resolve => fs.readFile("p", "utf8", (...args) => resolve(args)))',
  'await new Promise(resolve => fs.unlink("none", error => resolve(error.code)))',
  '[path.join("a", "..", "b/"), path.basename("/a/b.js", ".js"), path.extname("a.tar.gz"), path.dirname("/a"), path.parse("/a/b.c")]',
  '[path.relative("a", "b/c"), path.resolve("a") === process.cwd() + "/a", path.format({ name: "a", ext: ".b" }), path.posix.sep]',
  "path.join(1)",
  'process.chdir("copy"), path.basename(process.cwd())',
  'process.chdir("none")',
  "[process.env.GREETING, process.argv.slice(1), typeof process.pid, process.stdout.isTTY]",
  'process.exitCode = "x"',
  'await new Promise(resolve => { let all = ""; process.stdin.setEncoding("utf8").on("data", part => (all += part)).on("end", () => resolve(all)); })',
];

/** Node words its argument errors in its own way, so only the message of a system error is compared. */
const SOURCE = `import fs from "node:fs"; import promises from "fs/promises"; import path from "node:path";
let fd; const bytes = new Uint8Array(6);
for (const evaluate of [${EXPRESSIONS.map(expression => `async () => (${expression})`).join(",\n")}]) {
  const describe = ({ name, code, errno, syscall, message }) => errno < 0 && syscall !== "chdir" ? [code, errno, message] : code;
  process.stdout.write(JSON.stringify(await evaluate().catch(describe) ?? null) + "\\n");
}`;

test("node:fs, node:path and process behave as Node's do", async () => {
  const options = { input: "typed é", env: { GREETING: "hi" } };
  const expected = inTemporaryFolder(cwd => {
    const args = ["--input-type=module", "-e", SOURCE, "--", "x"];
    return spawnSync(process.execPath, args, { ...options, cwd, encoding: "utf8" }).stdout.split("\n");
  });
  const { stdout, stderr } = await kernel.run("js", ["-m", "-c", SOURCE, "--", "x"], { ...options, cwd: folderWith() });
  const labelled = lines => EXPRESSIONS.map((expression, index) => `${expression} is ${lines[index]}`).join("\n");
  assert.equal([stderr, expected.length], ["", EXPRESSIONS.length + 1]);
  assert.snapshot(labelled(stdout.split("\n")), labelled(expected));
});

test("standard input can be iterated, and a character may be split between chunks", async () => {
  const source =
    'let all = ""; for await (const part of process.stdin.setEncoding("utf8")) all += part; print(all === "€".repeat(50000))';
  assert.is((await kernel.run("js", ["-m", "-c", source], { input: "€".repeat(50000) })).stdout, "true\n");
});

test.run();
