import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compile, __unstable__loadDesignSystem as loadDesignSystem } from "tailwindcss";
import { test } from "uvu";
import * as assert from "uvu/assert";

const BIN = fileURLToPath(new URL("../../../bin/css-parse.js", import.meta.url));
const THEME = readFileSync(new URL("../../../node_modules/tailwindcss/index.css", import.meta.url), "utf8");

const ARBITRARY = ["bg-red-500/50", "supports-[display:grid]:grid", "data-[a=b]:p-1", "nth-3:p-1", "@sm/main:p-1"];

/** Chromium drops these four too. */
const INVALID = [
  "break-after: all;",
  "break-before: all;",
  "justify-content: baseline;",
  "mix-blend-mode: plus-darker;",
];

/** Every utility and variant that Tailwind lists, but only one step of each numeric scale or palette. */
async function buildEverything() {
  const system = await loadDesignSystem(THEME);
  const utilities = new Map(system.getClassList().map(([name]) => [name.replace(/-[a-z]+-\d+0$|[\d./]+$/, "#"), name]));
  const variants = system
    .getVariants()
    .flatMap(({ name, values, hasDash }) =>
      values.length > 0 ? values.map(value => `${name}${hasDash ? "-" : ""}${value}`) : name,
    );
  return (await compile(THEME)).build([...utilities.values(), ...variants.map(name => `${name}:flex`), ...ARBITRARY]);
}

test("--check finds no false error in a Tailwind 4 build", async () => {
  const input = await buildEverything();
  const lines = input.split("\n");
  assert.ok(lines.length > 10_000);
  const { status, stdout } = spawnSync(process.execPath, [BIN, "--check", "--json"], { input, encoding: "utf8" });
  const mistakes = JSON.parse(stdout)[0].diagnostics.filter(({ severity }) => severity !== "note");
  assert.equal(mistakes.map(({ start }) => lines[start.line - 1].trim()).sort(), INVALID);
  assert.is(status, 1);
});

test.run();
