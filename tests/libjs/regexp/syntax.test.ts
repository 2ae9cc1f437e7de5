import { test } from "uvu";
import * as assert from "uvu/assert";
import { validateRegExp } from "../../../libjs/regexp/index.ts";
import { MAX_CAPTURE_GROUPS, MAX_NESTING, MAX_PATTERN_LENGTH } from "../../../libjs/regexp/limits.ts";

function rejects(source: string, flags: string, cause: string) {
  test(`/${source.slice(0, 40)}/${flags} is rejected`, () => assert.match(validateRegExp(source, flags) ?? "", cause));
}

function accepts(source: string, flags = "") {
  test(`/${source.slice(0, 40)}/${flags} is accepted`, () => assert.is(validateRegExp(source, flags), null));
}

rejects("a(b", "g", "Invalid regular expression: /a(b/g: Unterminated group at offset 3");
rejects("a**", "", "Nothing to repeat at offset 2");
rejects("a{2,1}", "", "Numbers out of order in {} quantifier at offset 1");
rejects("", "gg", "'g' is repeated");
rejects("", "x", "'x' is not a flag");
rejects("", "uv", "'u' and 'v' exclude each other");
rejects("(?<a>)\\k<b>", "", "Invalid named capture referenced");
rejects("(?<a>)(?<a>)", "", "Duplicate capture group name");
rejects("(?:(?<a>)|b)(?<a>)", "", "Duplicate capture group name");
rejects("(?<a>x|(?<a>))", "", "Duplicate capture group name");
accepts("(?<a>)|(?:(?<a>)|(?<a>))");
rejects("(?i-i:a)", "", "Repeated flag");
rejects("(?-:a)", "", "Invalid group");
rejects("(?g:a)", "", "Invalid group");
accepts("(?i-:a)");
rejects("\\p{constructor}", "u", "Invalid property name");
rejects("\\p{RGI_Emoji}", "u", "Invalid property name");
rejects("[^\\q{ab}]", "v", "may contain strings");

accepts(`${"(".repeat(MAX_NESTING)}${")".repeat(MAX_NESTING)}`);
rejects("(".repeat(100_000), "", `Nested more than ${MAX_NESTING} deep`);
rejects("[".repeat(100_000), "v", `Nested more than ${MAX_NESTING} deep`);
rejects("()".repeat(MAX_CAPTURE_GROUPS + 1), "", `More than ${MAX_CAPTURE_GROUPS} capture groups`);
rejects("a".repeat(MAX_PATTERN_LENGTH + 1), "", `Longer than ${MAX_PATTERN_LENGTH} characters`);

test.run();
