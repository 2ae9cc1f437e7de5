import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { expandToFields } from "../../../userland/shell/expansion.ts";
import { parseScript, ShellSyntaxError } from "../../../userland/shell/syntax.ts";
import { binPath, eventually, folderWith, kernel, runBin } from "../harness.ts";

/** `expected` is standard output and error together, without the last line feed. */
function says(script, expected, expectedCode = 0) {
  test(script, async () => {
    const cwd = folderWith({ "a.txt": "A\n", "b.txt": "B\n", "sub/c.js": "print(6 * 7)" });
    const { code, stdout, stderr } = await kernel.run("sh", ["-c", script], { cwd, uid: 0, gid: 0 });
    const output = (stdout + stderr).replaceAll(cwd, "CWD").replace(/\n$/, "");
    if (expected instanceof RegExp) assert.match(output, expected);
    else assert.is(output, expected);
    assert.is(code, expectedCode);
  });
}

says(`echo 'a  b' "c $HOME" d\\ e '' f#g # comment`, "a  b c / d e  f#g");
says('x="1  2"; echo $x "$x" ${x}3 $none "$?"', "1 2 1  2 1 23 0");
says("x=1 js -c 'print(process.env.x)'; echo [$x]; y=2; export y; js -c 'print(process.env.y)'", "1\n[]\n2");
says("echo *.txt '*.txt' */?.js *.none", "a.txt b.txt *.txt sub/c.js *.none");
says("false && echo no || echo yes; true || echo no; false", "yes", 1);
says("echo one > out; echo two >> out; cat < out | cat - a.txt", "one\ntwo\nA");
says(
  "cat none 2>&1 >/dev/null | cat; cat none 2>err; echo $?; cat err",
  /^cat: none: no such.*\n1\ncat: none: no such/,
);
says("cd sub; pwd; cd .. | true; pwd; cd none", "CWD/sub\nCWD/sub\nsh: cd: none: no such file or directory", 1);
says("x=local; true && echo $x > out & wait; cat out", "local");
says("sleep 100 & kill -STOP $!; ps; kill -9 $!; wait $!", /stopped +sleep 100/, 137);
says("nice -n 5 nice; nice nice; nice -n -20 nice", "25\n10\n50");
says(
  "none; echo $?; ./a.txt; echo $?; exit 5; echo no",
  "127\n126\nsh: none: command not found\nsh: ./a.txt: permission denied",
  5,
);
says("echo '#!/usr/bin/env js' | cat - sub/c.js > run; chmod +x run; ./run", "42");
says("echo 'echo $# $2 \"$@\"' > script; sh script a 'b  c'", "2 b c a b  c");
says("echo a\r\necho b\r\n", "a\nb");
says(
  "echo ran; echo 'open",
  "sh: -c:1:16: this quote is never closed\n1 | echo ran; echo 'open\n  |                ^",
  2,
);
says("echo $(ls)", /command substitution \(\$\(\) is not supported/, 2);
says("for x in a; do echo; done", /a compound command \(for\) is not supported/, 2);
says("echo |", /expected a command, but found the end/, 2);

says(
  "mkdir -p x/y; cp -r sub a.txt x/y; mv x z; ls z/y z/y/sub; rm -r z; ls",
  "z/y:\na.txt\nsub\n\nz/y/sub:\nc.js\na.txt\nb.txt\nsub",
);
says(
  "ln a.txt hard; ln -s a.txt soft; chmod u+x,go-r soft; ls -l hard soft",
  /^-rwx------ +2 .* hard\nlrwxrwxrwx .* soft -> a.txt$/,
);
says("cp a.txt ./a.txt; cat a.txt >> a.txt; cat a.txt", /^A\ncp: .*same file.*\ncat: .*input file is output file$/);
says("cp -r sub sub/in", /into itself/, 1);
says(
  "rm sub none a.txt; rm -f none; ls",
  "b.txt\nsub\nrm: sub: is a directory; -r would remove it\nrm: none: no such file or directory",
);
says("ln -s sub link; rm -r link/; ls sub", /^c.js\nrm: link\/: not a directory/);
says(
  "mkdir m; mount -t ram m; mv sub m; cd m; umount ../m; ls . ..; df .; cd ..; umount m; ls m",
  /^\.:\nsub\n\n\.\.:\na.txt\nb.txt\nm\nType.*\nram .* CWD\/m\numount: .*busy or locked$/,
);
says(
  "mkdir m; mount --bind -o ro sub m; mount; mv a.txt m; cat a.txt; umount m",
  /CWD\/m +ram +ro\nA\nmv: a.txt: read-only/,
);
says("mkdir m; mount --bind -o noexec /bin m; m/echo; umount m", "sh: m/echo: mounted with noexec");
says("mount -t zfs sub", /unknown type "zfs"/, 1);
says("ls --colour", 'ls: Unknown argument: colour\nTry "ls --help".', 2);
says("sleep; sleep x; sleep --version", /^[\d.]+\nsleep: missing operand\n.*\nsleep: "x" is not a number of seconds/);
says("chmod 999 a.txt", /"999" is not a mode/, 2);
says("kill -NONE 1", /unknown signal "NONE"/, 2);
says("echo 'a { color: RED }' | css-parse", /color: red/);

const word = fc.string({ unit: fc.constantFrom(..."ab '\"\\$*?;|&<>#\n(){}`=é") });

test("any text survives being quoted", () => {
  const context = { valuesOf: assert.unreachable, list: assert.unreachable };
  const quoters = [text => `'${text.replaceAll("'", "'\\''")}'`, text => `"${text.replace(/["\\$`]/g, "\\$&")}"`];
  const property = fc.property(word, fc.constantFrom(...quoters), (text, quote) => {
    const [, argument] = parseScript(`echo ${quote(text)}`)[0].pipelines[0].commands[0].words;
    assert.equal(expandToFields(argument, context), [text]);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});

test("any text parses or is a syntax error with a place", () => {
  const property = fc.property(word, text => {
    try {
      parseScript(text);
    } catch (error) {
      assert.ok(error instanceof ShellSyntaxError && error.offset <= text.length);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});

test("bellglass sh mounts the host's folders", () => {
  const script =
    "cat /p/LICENSE | js -c 'print(process.getBuiltinModule(\"fs\").readFileSync(0).length > 500)'; rm /p/none";
  const result = runBin("bellglass", [
    "sh",
    "--mount",
    `${resolve(binPath("js"), "../..")}:/p:ro`,
    "-c",
    `${script}; echo > /p/new`,
  ]);
  assert.equal([result.code, result.stdout], [1, "true\n"]);
  assert.match(result.stderr, "sh: /p/new: read-only file system");
});

const hasTmux = spawnSync("tmux", ["-V"]).status === 0;
if (!hasTmux && !process.env.CI) console.log("Skipped: the shell on a terminal needs tmux.");
else {
  test("on a terminal: a continued line, Ctrl-C, top and Ctrl-D", async () => {
    const tmux = (...args) =>
      spawnSync("tmux", ["-L", `bellglass-sh-${process.pid}`, "-f", "/dev/null", ...args], { encoding: "utf8" }).stdout;
    const shows = pattern =>
      eventually(
        () => pattern.test(tmux("capture-pane", "-p")),
        () => `${pattern} in\n${tmux("capture-pane", "-p")}`,
      );
    const type = (...keys) => tmux("send-keys", ...keys);
    tmux(
      "new-session",
      "-d",
      "-x",
      "80",
      "-y",
      "24",
      `'${process.execPath}' '${binPath("bellglass")}' sh; echo ended $?; cat`,
    );
    try {
      await shows(/^\/ \$/m);
      type("echo 'a", "Enter");
      await shows(/^>/m);
      type("b'", "Enter");
      await shows(/^a\nb\n/m);
      type("js -c 'print(6 * 7); for (;;);'", "Enter");
      await shows(/^42/m);
      type("C-c");
      await shows(/\^C\n\/ \$/);
      type("echo code $?; cat; echo again", "Enter", "typed", "Enter");
      await shows(/typed\n(.*\n)?typed\n/);
      type("C-d");
      await shows(/again\n\/ \$/);
      type("top", "Enter");
      await shows(/running +top/);
      type("q");
      await shows(/code 130.*top\n\/ \$/s);
      type("C-d");
      await shows(/ended 0/);
    } finally {
      tmux("kill-server");
    }
  });
}

test.run();
