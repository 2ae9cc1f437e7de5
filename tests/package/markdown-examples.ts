/**
 * Runs the examples of a Markdown page.
 *
 * - A `js` block runs as a module. A statement that ends in a comment with a JSON value must have that value, and one
 *   that ends in `// throws a NAME` must throw an error of that name.
 * - In a `console` block, each `$ command` must print the lines below it, where `…` stands for anything.
 * - A block below `<!-- file: NAME -->` is written to that file. Other blocks are not run.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "acorn";
import * as assert from "uvu/assert";

const BLOCK = /(?:^<!-- file: (\S+) -->\n+)?^```(\w*)\n(.*?)^```$/gms;
const ASSERTIONS = 'import * as expectations from "node:assert/strict";';

/** The longest start of the comment that is JSON, if a colon, a comma or nothing follows it. */
function valueIn(comment) {
  for (const { index } of [...comment.matchAll(/[:,]|$/g)].reverse()) {
    try {
      JSON.parse(comment.slice(0, index));
      return comment.slice(0, index);
    } catch {}
  }
  return undefined;
}

function withAssertions(source) {
  const { body } = parse(source, { ecmaVersion: "latest", sourceType: "module" });
  let result = source;
  for (const { type, expression, start, end } of body.toReversed()) {
    const comment = /^ *\/\/ (.*)/.exec(source.slice(end))?.[1];
    if (type !== "ExpressionStatement" || comment === undefined) continue;
    const text = source.slice(expression.start, expression.end);
    const [name, value] = [/^throws an? (\w+)/.exec(comment)?.[1], valueIn(comment)];
    const check = name
      ? `await expectations.rejects(async () => (${text}), { name: "${name}" });`
      : value && `expectations.deepEqual((${text}), ${value});`;
    if (check) result = result.slice(0, start) + check + result.slice(end);
  }
  return `${ASSERTIONS} ${result}`;
}

function patternFor(text) {
  const parts = text.trimEnd().split("…");
  return new RegExp(`^${parts.map(part => part.replace(/[^\w\s]/g, "\\$&")).join(".*")}$`, "s");
}

/** `run` takes a shell command, and runs it in `folder`. Returns how many blocks ran. */
export async function runExamples(markdown, folder, run) {
  let count = 0;
  for (const [, file, language, text] of markdown.matchAll(BLOCK)) {
    if (file) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    } else if (language === "js") {
      writeFileSync(join(folder, `example-${++count}.mjs`), withAssertions(text));
      const { isSuccess, output } = await run(`node example-${count}.mjs`);
      assert.ok(isSuccess, `${text}\n${output}`);
    } else if (language === "console") {
      count++;
      for (const session of text.split(/^\$ /m).slice(1)) {
        const [command, ...expected] = session.split("\n");
        const { output } = await run(command);
        assert.match(output.trimEnd(), patternFor(expected.join("\n")), `$ ${session}printed:\n${output}`);
      }
    }
  }
  return count;
}
