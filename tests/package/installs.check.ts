import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Terminal } from "../../scripts/tmux.ts";
import { runExamples } from "./markdown-examples.ts";
import { CHECKOUT, fromGit, fromTarball, outputOf, run } from "./projects.ts";

const COMMANDS = [
  ["js -c 'console.log(6 * 7)'", "42"],
  ["bellglass js -c 'console.log(6 * 7)'", "42"],
  ["echo 'a { COLOR: Red }' | css-parse", "a { color: red; }"],
  ["echo 'a { -moz-x: 0 }' > a.css; css-parse --check '*.css' 2>&1 | tail -n 1", "1 note"],
  [`bellglass sh -c 'echo "print(6 * 7)" > /tmp/a.js; js /tmp/a.js | cat'`, "42"],
  [`node -p 'require("bellglass").createSandbox().evaluate("6 * 7")'`, "42"],
  [`node -e 'require("bellglass/kernel").createKernel().run("echo", ["a"]).then(r => console.log(r.code))'`, "0"],
  [`node -e 'require("bellglass/css").createWindow("<script>console.log(1)</script>", { runScripts: true })'`, "1"],
];

for (const [source, project] of Object.entries({ "the tarball": fromTarball, git: fromGit })) {
  for (const [command, expected] of COMMANDS) {
    test(`from ${source}: ${command}`, async () => assert.is(await outputOf(await project, command), `${expected}\n`));
  }

  test(`from ${source}: the REPL`, async () => {
    const terminal = new Terminal(`"${join(await project, "node_modules/.bin/js")}"`);
    try {
      await terminal.waitFor("\n>");
      terminal.type("6 * 7\r");
      await terminal.waitFor("6 * 7\n42\n>");
    } finally {
      terminal.close();
    }
  });

  test(`from ${source}: the README's examples`, async () => {
    const folder = await project;
    const readme = readFileSync(join(CHECKOUT, "README.md"), "utf8");
    assert.ok((await runExamples(readme, folder, command => run(folder, command))) > 0);
  });
}

for (const [language, text, isRight] of [
  ["js", "[1 + 1]; // [2], a list\nnull.x; // throws a TypeError\n1; // any words", true],
  ["js", "1 + 1; // 3: words", false],
  ["js", "1; // throws a TypeError", false],
  ["console", "$ echo a.b c\na.b …", true],
  ["console", "$ echo a\nb", false],
]) {
  test(`a ${isRight ? "right" : "wrong"} example is told apart: ${text}`, async () => {
    const folder = await fromTarball;
    const outcome = runExamples(`\`\`\`${language}\n${text}\n\`\`\`\n`, folder, command => run(folder, command));
    assert.is(await outcome.then(Boolean, () => false), isRight);
  });
}

test.run();
