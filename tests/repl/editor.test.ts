import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import stringWidth from "string-width";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Editor } from "../../repl/editor/editor.ts";
import { EDITS } from "../../repl/editor/key-bindings.ts";
import { layOutInput } from "../../repl/editor/layout.ts";
import { painter } from "../../sandbox/console/terminal-text.ts";

/** `|` is the cursor. A key of one character is typed. */
function edits(before, keys, after) {
  test(`${before} ${keys}`, () => {
    const editor = new Editor();
    editor.reset(before.replace("|", ""));
    editor.moveTo(before.indexOf("|"));
    for (const key of keys.split(" ")) key.length === 1 ? editor.type(key) : EDITS.get(key)(editor);
    assert.is(`${editor.beforeCursor}|${editor.text.slice(editor.cursor)}`, after);
  });
}

edits("a👨‍👩‍👧|", "backspace", "a|");
edits("|e\u0301x", "right", "e\u0301|x");
edits("foo.bar|", "alt-b alt-b alt-f", "foo|.bar");
edits("a foo.bar |", "ctrl-w", "a |");
edits("a b c|", "ctrl-w ctrl-w ctrl-a ctrl-y", "b c|a ");
edits("a|b\nc", "ctrl-k ctrl-k", "a|c");
edits("\nab|", "home", "\n|ab");
edits("ab|", "ctrl-t", "ba|");
edits("a|", "b c ctrl-_", "a|");
edits("f({|", "alt-enter", "f({\n  |");
edits("f({\n  |", "}", "f({\n}|");
edits("f('{', `|", "alt-enter", "f('{', `\n|");
edits("`\n  |", "}", "`\n  }|");

test("rows fit the screen, hold the cursor, and have no control character", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", "if ", "日", "😀", "\t", "\n", "\x1b", "'", "`", "//"),
    maxLength: 200,
  });
  const sizes = [fc.integer({ min: 10, max: 40 }), fc.integer({ min: 1, max: 8 })];
  const property = fc.property(text, text, ...sizes, (before, after, width, height) => {
    const appearance = { paint: painter(true), highlights: true };
    const { rows, cursor } = layOutInput(`${before}#${after}`, before.length, width, height, appearance);
    const plain = rows.map(stripVTControlCharacters);
    assert.ok(rows.length <= height && plain.every(row => stringWidth(row) < width && !/\p{Control}/u.test(row)));
    assert.is(stringWidth(plain[cursor.y].slice(0, plain[cursor.y].indexOf("#"))), cursor.x);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.run();
