import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, kernel } from "../harness.ts";

const BAD = "a { colr: red }";
const project = folderWith({
  "src/a.css": BAD,
  "src/B.CSS": BAD,
  "src/deep/er/c.css": BAD,
  "src/deep/d.pcss": BAD,
  "src/[id]/e.css": BAD,
  "src/node_modules/x/f.css": BAD,
  "src/.cache/g.css": BAD,
  "docs/readme.md": BAD,
});

const check = (args, options = {}) => kernel.run("css-parse", ["--check", ...args], { cwd: project, ...options });

function finds(args, expected) {
  test(`${args.join(" ")} finds ${expected}`, async () => {
    const { code, stdout } = await check(["--json", ...args]);
    assert.equal([code, JSON.parse(stdout).map(({ file }) => file)], [1, expected.split(" ")]);
  });
}

finds(["src"], "src/B.CSS src/[id]/e.css src/a.css src/deep/er/c.css");
finds(["./src/deep/", "src/**/c.css"], "src/deep/er/c.css");
finds(["src/*.css"], "src/a.css");
finds(["**/{a,d}.{css,pcss}"], "src/a.css src/deep/d.pcss");
finds(["./src/deep/**"], "src/deep/er/c.css");
finds(["src/[id]"], "src/[id]/e.css");
finds(["src/node_modules", "**/.cache/*.css"], "src/node_modules/x/f.css src/.cache/g.css");
finds([`${project}/src/?.css`], `${project}/src/a.css`);
finds([".", "--ignore", "./src/deep/", "--ignore", "**/{B.CSS,e.css}"], "src/a.css");

function refuses(args, message) {
  test(`${args.join(" ")} is refused`, async () => {
    const { code, stderr } = await check(args);
    assert.equal([code, stderr.split("\n")[0]], [2, `css-parse: ${message}`]);
  });
}

refuses(["docs"], "there is no .css file in docs");
refuses(["lib/**/*.css"], "no file matches lib/**/*.css");
refuses(["missing.css"], "cannot read missing.css: no such file or directory");
refuses(["--format", "xml"], '--format takes text or github, not "xml"');
refuses(["--format", "github", "--json"], "--format and --json cannot be used together");
refuses(["--allow", "a b"], '--allow takes names such as composes, @apply, theme(), :global or mso-*, not "a b"');

function allows(names, css, remaining = []) {
  test(`--allow ${names} on ${css}`, async () => {
    const codesOf = async args => {
      const { stdout } = await check(["--json", ...args], { input: css });
      return JSON.parse(stdout)[0].diagnostics.map(({ code }) => code);
    };
    assert.ok((await codesOf([])).length > remaining.length);
    assert.equal(await codesOf(["--allow", names]), remaining);
  });
}

allows("@theme,@apply", "@THEME { --x-*: initial } a { @apply p-1 hover:p-2; colr: red }", ["unknown-property"]);
allows("composes", "a { composes: b from './c.css'; compose: b }", ["unknown-property"]);
allows("my-*", "a { my-a: 1; top: my-b() } @my-c;", ["invalid-value", "unknown-at-rule"]);
allows("theme()", "a { margin: 0 calc(2 * theme(spacing.4)); top: them(x) }", ["invalid-value"]);
allows("theme()", "@media (min-width: theme(screens.md)) { a { color: rgb(theme(x) / 50%) } }");
allows(":global,::v-deep", ":global(.a) b {} a::v-deep b {} a:hovr {}", ["invalid-selector"]);

test("--format github escapes names and messages, and finds paths from the workspace", async () => {
  const root = folderWith({ "web/a,b:\n%.css": "a {\n  box-sizing: 5%; -moz-x: 0;\n  \\a \\:\\:x: 1 }" });
  const options = { cwd: `${root}/web`, env: { GITHUB_WORKSPACE: root } };
  const { code, stdout, stderr } = await check(["--format", "github", "."], options);
  const file = "file=web/a%2Cb%3A%0A%25.css";
  assert.equal([code, stderr], [1, "2 errors, 1 note\n"]);
  assert.equal(stdout.split("\n"), [
    `::error ${file},line=2,col=15,endColumn=16,title=invalid-value::invalid value for "box-sizing"; declaration dropped%0Aexpected content-box or border-box`,
    `::notice ${file},line=2,col=19,endColumn=24,title=unknown-property::unknown property "-moz-x" (another browser's prefix); declaration dropped`,
    `::error ${file},line=3,col=3,endColumn=10,title=unknown-property::unknown property "\\x0a::x"; declaration dropped`,
    "",
  ]);
});

test.run();
