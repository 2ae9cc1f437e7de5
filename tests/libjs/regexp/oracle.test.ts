/** Random patterns and inputs, with the host's RegExp as the oracle. */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { validateRegExp } from "../../../libjs/regexp/index.ts";
import { onBothMatchers } from "./engine.ts";

const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.RUNS ?? 1500);

const words = (text: string) => fc.constantFrom(...text.split(" "));
const joined = (part, maxLength: number, separator = "", minLength = 0) =>
  fc.array(part, { minLength, maxLength, size: "max" }).map(parts => parts.join(separator));

const leaf = words(
  String.raw`a a a b b c A k é É 😀 \ud83d \ude00 \n . . \d \w \W \s \S [ab] [^a] [^] [a-c\d] [^\nb] [😀é] \p{Lu} \1 \2`,
);
const quantifier = words("* + ? *? +? ?? {2} {0,2} {1,3}? {2,} {0} {1} {2,}? {0,2}?");
const { disjunction } = fc.letrec(tie => ({
  disjunction: joined(joined(tie("term"), 3), 3, "|", 1),
  atom: fc.oneof(
    { maxDepth: 3, withCrossShrink: true },
    { weight: 2, arbitrary: leaf },
    { weight: 1, arbitrary: fc.tuple(words("( (?:"), tie("disjunction")).map(([open, body]) => `${open}${body})`) },
  ),
  assertion: fc.oneof(
    { maxDepth: 2 },
    words(String.raw`^ $ \b \B (?=a) (?!b) (?<=a) (?<!b)`),
    fc.tuple(words("(?= (?! (?<= (?<!"), tie("disjunction")).map(([open, body]) => `${open}${body})`),
  ),
  term: fc.oneof(
    { weight: 3, arbitrary: tie("atom") },
    { weight: 3, arbitrary: fc.tuple(tie("atom"), quantifier).map(parts => parts.join("")) },
    { weight: 1, arbitrary: tie("assertion") },
  ),
}));
const flags = fc.subarray([..."imsuy"]).map(letters => letters.join(""));
const input = joined(fc.constantFrom(..."aaaabbbcAB1 \néÉK\u212a😀", "\ud83d", "\ude00"), 8);

function hostRegExp(source: string, flags: string) {
  try {
    return new RegExp(source, flags);
  } catch {
    return null;
  }
}

/** Tries each start in turn, since V8's own search can begin inside a surrogate pair. */
function hostMatch(source: string, flags: string, text: string) {
  // V8 also misreads a literal astral character that follows a forward reference, but not an escaped one.
  const escaped = flags.includes("u") ? source.replaceAll("😀", "\\u{1f600}") : source;
  const regexp = new RegExp(escaped, `${flags.replace("y", "")}dy`);
  for (let start = 0; start <= text.length; start += regexp.unicode && text.codePointAt(start) > 0xffff ? 2 : 1) {
    regexp.lastIndex = start;
    const match = regexp.exec(text);
    if (match !== null) return match.indices.flatMap(pair => pair ?? [-1, -1]);
    if (flags.includes("y")) break;
  }
  return null;
}

test("both matchers agree with the host, and use the same fuel and memory", () => {
  const property = fc.property(disjunction, flags, fc.array(input, { minLength: 4 }), (source, flags, inputs) => {
    // The host takes exponential time on some larger patterns.
    fc.pre(source.length < 100 && source.split("|").length <= 5 && hostRegExp(source, flags) !== null);
    const matchers = onBothMatchers(source, flags);
    assert.ok(matchers[1].generated);
    for (const text of inputs) {
      const expected = hostMatch(source, flags, text);
      for (const { match } of matchers) assert.equal(match(text), expected);
    }
    assert.is(matchers[0].host.fuel, matchers[1].host.fuel);
    assert.is(matchers[0].host.bytes, matchers[1].host.bytes);
  });
  fc.assert(property, { seed, numRuns });
});

test("the parser accepts what the host accepts", () => {
  const piece = words(
    String.raw`a z 0 1 9 ( ) ) (?: (?= (?<! (?<n> [ [ [^ ] ] { } {1} {2,1} , * + ? | ^ $ . - -- && & ! \ \ \k \k<n> \c \u \u{1} \x \d \b \p{L} \P{RGI_Emoji} \p{Basic_Emoji} \q{ /`,
  );
  const property = fc.property(joined(piece, 6), fc.constantFrom("", "u", "v"), (source, flags) => {
    // Node 20 knows nothing of duplicate names and modifiers.
    fc.pre(source.split("(?<n>").length <= 2);
    assert.is(validateRegExp(source, flags) === null, hostRegExp(source, flags) !== null);
  });
  fc.assert(property, { seed, numRuns: 10 * numRuns });
});

test.run();
