/** The real REPL in a real terminal. Starting one is dear, so the tests of a suite share it. Build first. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { hasTmux, JS, Terminal } from "../../scripts/tmux.ts";

if (!hasTmux()) {
  if (process.env.CI) throw new Error("The REPL's tests need tmux");
  console.log("Skipped: the REPL's tests need tmux");
}

let terminal: Terminal;

function session(name, command, define) {
  const test = suite(name);
  test.before(async () => {
    terminal = new Terminal(command);
    await terminal.waitFor("\n>");
  });
  test.after(() => terminal.close());
  define(test);
  if (hasTmux()) test.run();
}

/** Enters the lines, and waits for what should follow them and for the next prompt. */
async function enter(lines, output) {
  terminal.type(`${lines.replaceAll("\n", "\r")}\r`);
  await terminal.waitFor(`${lines.split("\n").at(-1)}\n${output}\n>`);
}

async function keys(names, expected) {
  terminal.press(...names);
  await terminal.waitFor(expected);
}

const file = name => `${terminal.folder}/${name}`;
const HISTORY = ".local/state/bellglass/js-history.jsonl";

session("one run", `stty -g > before; ${JS}; echo "exit $?"; stty -g > after; echo restored`, test => {
  test("evaluates as a prompt should", async () => {
    await enter("let a = 1\nlet a = 2\n{a: a, b: [1, , 3]}", "{ a: 2, b: [ 1, <1 empty item>, 3 ] }");
    await enter("_.a * 21", "42");
    await enter("var a = await new Promise(r => setTimeout(r, 1, 7)); a", "7");
    await enter("await Promise.reject(RangeError('no'))", "Uncaught exception: [RangeError] no");
    await enter("await new Promise(() => {})", "This awaits a promise that nothing is left to settle.");
    writeFileSync(file("m.mjs"), "export const x = 1");
    await enter("await import('./m.mjs')", "[Module: null prototype] { x: 1 }");
    await enter("require('node:path').sep", "'/'");
  });

  test("highlights as you type, and edits", async () => {
    await keys(["if 'x' 1"], "> if 'x' 1");
    assert.ok(terminal.screen(true).includes("\x1b[35mif\x1b[39m \x1b[32m'x'\x1b[39m \x1b[33m1"));
    await keys(["C-w", "C-a", "M-d", "DC", "C-e", "+1", "Enter"], "> 'x' +1\n'x1'\n>");
  });

  test("continues and indents an unfinished input", async () => {
    terminal.type("function f() {\rreturn [\r1]\r}\r");
    await terminal.waitFor("> function f() {\n…   return [\n…     1]\n… }\nundefined\n>");
  });

  test("completes, and runs no getter", async () => {
    await enter("const box = { inner: { alpha: 1, alps: 2 }, get trap() { a = 0 } }", "undefined");
    await keys(["bo", "Tab", ".in", "Tab", ".a", "Tab"], "> box.inner.alp\nalpha  alps");
    await keys(["Tab", "Tab", "Enter"], "> box.inner.alps\n2\n>");
    await keys(["box.trap.", "Tab", "C-u", "a", "Enter"], "> a\n7\n>");
  });

  test("a paste is one input, and keeps its own indentation", async () => {
    terminal.paste("if (a) {\n\ta++ // \x1b[2J\n}\na\n");
    await terminal.waitFor("> if (a) {\n…   a++ // \\x1b[2J\n… }\n… a\n…");
    await keys(["Enter"], "… a\n8\n>");
  });

  for (const runaway of ["while (true) {}", "/^(a+)+\\1$/.test('a'.repeat(50) + 'b')", "for (;;) await 0"]) {
    test(`Ctrl-C stops ${runaway} and keeps the variables`, async () => {
      terminal.type(`print('go'); try { ${runaway} } finally { a = 0 }\r`);
      await terminal.waitFor(/\ngo(\nRunning.*)?$/);
      await keys(["C-c"], "go\nInterrupted.\n>");
      await enter("a", "8");
    });
  }

  test("Ctrl-C stops an interval that never returns, for good", async () => {
    await enter("void setInterval(() => { print('go'); for (;;); })", "undefined\ngo");
    await keys(["C-c"], /go\nInterrupted.\n>\nTo exit.*$/);
    await enter("a", "8");
  });

  test("a timer prints above the line being typed", async () => {
    const poll = "setInterval(() => { try { print(loadJSON('go.json')); clearInterval(t) } catch {} }, 5)";
    terminal.type(`const t = ${poll}\r'日本' + `);
    await terminal.waitFor("undefined\n> '日本' +");
    writeFileSync(file("go.json"), '"tick"');
    await terminal.waitFor("undefined\ntick\n> '日本' +");
    await terminal.waitFor(() => terminal.cursor().x === 11 && terminal.cursor().isVisible);
    await keys(["1", "Enter"], "> '日本' + 1\n'日本1'\n>");
  });

  test("a long line is wrapped again when the terminal is resized", async () => {
    await keys(["x".repeat(90)], `'日本1'\n> ${"x".repeat(77)}\n  ${"x".repeat(13)}`);
    terminal.resize(40, 24);
    await terminal.waitFor(`'日本1'\n> ${"x".repeat(37)}\n  ${"x".repeat(37)}\n  ${"x".repeat(16)}`);
    terminal.resize(80, 24);
    await terminal.waitFor(`'日本1'\n> ${"x".repeat(77)}\n  ${"x".repeat(13)}`);
    await keys(["C-u"], "'日本1'\n>");
  });

  test("commands", async () => {
    await enter(".tier ast", "New code runs in the ast tier.");
    await enter(
      ".ast -a",
      "Script\n  body[0]: ExpressionStatement\n    expression: UnaryExpression operator='-'\n      argument: Identifier name='a'",
    );
    await enter(".css gap: 1px 2px", "row-gap: 1px;\ncolumn-gap: 2px;");
    await enter(".nope", "There is no command .nope. Try .help");
    await enter(".load none.js", "Cannot read none.js: no such file or directory");
    terminal.type(".css top: red\r.bytecode a + 1\r.time a\r.help\r");
    await terminal.waitFor(/<css>:1:6: error.*GetGlobal.*\n8\nTook [\d.]+m?s\..*\.load FILE.*\n>$/s);
  });

  test("what is saved can be loaded after .clear", async () => {
    await enter(".clear\ntypeof a", "'undefined'");
    await enter("let b = 5\n[b].length\n.save s.js", "Saved to s.js");
    await enter("save('t.js')", "true");
    assert.is(readFileSync(file("t.js"), "utf8"), "typeof a\nlet b = 5\n;[b].length\n");
    await enter("save('s.js')", "Uncaught exception: [Error] Cannot save: file already exists");
    await enter("try { save('../u.js') } catch (e) { e.code }", "'EACCES'");
    await enter(".clear\n.load s.js\nb", "5");
  });

  test("Ctrl-D exits and restores the terminal", async () => {
    await keys(["C-c"], ">\nTo exit, press Ctrl-D or type .exit");
    await keys(["C-d"], "> b\n5\nexit 0\nrestored");
    assert.is(readFileSync(file("after"), "utf8"), readFileSync(file("before"), "utf8"));
    assert.ok(terminal.cursor().isVisible);
    terminal.paste("plain");
    await terminal.waitFor("restored\nplain");
  });
});

session("two runs", `${JS} --memory 30; echo "exit $?"; NO_COLOR=1 ${JS}`, test => {
  test("a limit ends the variables, and not the REPL", async () => {
    await enter("new Uint8Array(1e8)", "js: memory limit of 30 MB exceeded\nVariables and timers are cleared.");
  });

  test("history is kept, and can be searched", async () => {
    await enter("'first'\n'second'", "'second'");
    terminal.type("exit(4)\r");
    await terminal.waitFor(/exit 4\nBellglass.*\n>$/);
    assert.ok(existsSync(file(HISTORY)));
    await keys(["draft", "Up", "Up"], "> 'second'");
    await keys(["Down", "Down"], "> draft");
    await keys(["C-r", "fir"], "> 'first'\nsearch: fir_");
    await keys(["Enter"], "> 'first'\n'first'\n>");
  });

  test("NO_COLOR gives plain text", () => {
    assert.not.match(terminal.screen(true).split("exit 4")[1], "\x1b");
  });
});
