import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";

const BIN = fileURLToPath(new URL("../../../bin/css-parse.js", import.meta.url));
const PAGE = `<!doctype html><link rel=stylesheet href=base.css><link rel=stylesheet href=missing.css>
<style>
  .menu { display: table; display: none }
  @media (width >= 600px) { .menu { display: flex } }
  @media (prefers-color-scheme: dark) { body { color: white } }
  .menu::after { content: "é" }
</style>
<nav class=menu></nav>`;
let folder = "";

function run(line) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...line.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

test.before(() => {
  folder = mkdtempSync(join(tmpdir(), "css-parse-"));
  writeFileSync(join(folder, "page.html"), Buffer.from(`\uFEFF${PAGE.replaceAll("\n", "\r\n")}`, "utf16le"));
  writeFileSync(join(folder, "base.css"), "@layer base {\n  nav.menu { display: inline }\n}");
  writeFileSync(join(folder, "theme.css"), "nav { display: grid; margin: 1em }");
});
test.after(() => rmSync(folder, { recursive: true }));

test("prints computed values", () => {
  assert.equal(run("theme.css --html page.html --select nav,nav::after --property display,margin --property content"), {
    status: 0,
    stdout:
      "nav.menu (page.html:8)\n  display: flex\n  margin: 16px\n  content: normal\n\n" +
      'nav.menu::after (page.html:8)\n  display: block\n  margin: 0px\n  content: "é"\n',
    stderr: "css-parse: warning: cannot load missing.css: no such file or directory\n",
  });
});

test("explains the cascade", () => {
  const { stdout } = run(
    "theme.css --html page.html --select nav --property display,color --width 400 --color-scheme dark --explain --json",
  );
  const [{ values, cascade }] = JSON.parse(stdout);
  assert.equal(values, { display: "none", color: "rgb(255, 255, 255)" });
  assert.equal(
    [cascade.display.winner, ...cascade.display.losers]
      .map(({ value, file, line, reason }) => `${value} ${file}:${line} ${reason}`)
      .sort(),
    [
      "block null:null origin",
      "flex page.html:4 condition",
      "grid theme.css:1 specificity",
      "inline base.css:2 layer",
      "none page.html:3 undefined",
      "table page.html:3 order",
    ],
  );
  assert.equal([cascade.color.inheritedFrom.element, cascade.color.winner.line], ["body", 5]);
});

for (const [line, status, message] of [
  ["--html page.html --select table", 1, /no element matches "table"/],
  ["--html page.html --select nav --property colr", 2, /did you mean "color"/],
  ["--html page.html --select a:::", 2, /takes a selector/],
  ["--html page.html", 2, /needs --select/],
  ["--html none.html --select nav", 2, /cannot read none.html/],
]) {
  test(`${line} fails`, () => {
    const result = run(line);
    assert.is(result.status, status);
    assert.match(result.stderr, message);
  });
}

test("prints the box tree and used values, and draws the page", () => {
  writeFileSync(
    join(folder, "boxes.html"),
    "<!doctype html><body style='margin:0;font:10px/20px monospace'>a\x1b<p style='float:left;width:50%'>",
  );
  const { stdout } = run("--html boxes.html --layout --width 200 --svg out.svg");
  assert.match(
    stdout,
    /^html \(block\) 200×20 at 0,0\n {2}body \(block\) 200×20 at 0,0\n {4}"a\\u001b" .*\n {4}p \(float block\) 100×0 at 0,10\n$/,
  );
  assert.match(readFileSync(join(folder, "out.svg"), "utf8"), /^<svg .* width="200" height="768".*>a\uFFFD<\/text>/s);
  const [{ fragments }] = JSON.parse(run("--html boxes.html --layout --select p --json").stdout);
  assert.equal(fragments, [{ x: 0, y: 10, width: 512, height: 0 }]);
  assert.match(run("--html boxes.html --select p --property width").stdout, "width: 512px");
});

test("measures text in the fonts that it is given, and refuses a file that is no font", () => {
  const font = createRequire(import.meta.url).resolve("@expo-google-fonts/cousine/400Regular/Cousine_400Regular.ttf");
  writeFileSync(join(folder, "mono.ttf"), readFileSync(font));
  writeFileSync(join(folder, "text.html"), "<p style='font:10px Mine;float:left'>iiii");
  const line = "--html text.html --select p --property width --font";
  assert.match(run(`${line} Mine=mono.ttf`).stdout, "width: 24.0156px");
  const { status, stderr } = run(`${line} text.html`);
  assert.is(status, 2);
  assert.match(stderr, "cannot use the font text.html: it is not a TrueType, OpenType, WOFF or WOFF2 file");
});

test("refuses to lay out or draw what it cannot", () => {
  writeFileSync(join(folder, "deep.html"), "<div>".repeat(700));
  for (const [line, status, message] of [
    ["--html deep.html --layout", 3, /deep\.html: .*nested more than/],
    ["--html deep.html --svg ./deep.html", 2, /would overwrite/],
    ["--html page.html --svg nowhere/out.svg", 2, /cannot write nowhere\/out\.svg/],
  ]) {
    const result = run(line);
    assert.is(result.status, status, line);
    assert.match(result.stderr, message);
  }
});

test.run();
