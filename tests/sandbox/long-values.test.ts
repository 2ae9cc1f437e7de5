/** What is done a piece at a time, so that a limit can come between the pieces, must give the same answers. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createSandbox } from "../../sandbox/index.ts";

const sameAsHost = (source, ...args) =>
  test(source, () => {
    const box = createSandbox({ limits: { timeMs: 60_000 } });
    assert.ok(box.evaluate(source)(...args) === new Function(`return ${source}`)()(...args));
  });

const text = `${"a😀".repeat(350_000)}b${"c".repeat(70_000)}`;
sameAsHost("text => /[^b]*/u.exec(text)[0].length", text);
sameAsHost("text => /[^b]{700000,}b/uy.test(text) + '' + /[^b]{700001,}b/uy.test(text)", text);
sameAsHost("text => /^[^]{65536,200000}/.exec(text)[0].length", text);
sameAsHost("text => /^([^]*)b/u.exec(text)[1].length", text);
sameAsHost("text => /b(?<=([a😀]+)b)/u.exec(text)[1].length", text);
sameAsHost("text => /^(.{100000})\\1/iu.exec(text)[0].length + text.search(/[bx]/)", text);
sameAsHost("n => String(n) + (-n).toString(7)", 3n ** 100_000n);
sameAsHost("n => String(n)", 10n ** 50_000n + 1n);
sameAsHost("digits => BigInt(digits)", `${"0".repeat(400_000)}12`);

test.run();
