/** What Node 20's RegExp cannot be the oracle for, and what random patterns rarely reach. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { onBothMatchers } from "./engine.ts";

/** `expected` is the text of the match and of each group. */
function finds(source: string, flags: string, input: string, expected: (string | undefined)[] | null, from = 0) {
  test(`/${source}/${flags} on ${JSON.stringify(input)}`, () => {
    for (const { match } of onBothMatchers(source, flags)) {
      const captures = match(input, from);
      const starts = captures?.filter((_, index) => index % 2 === 0);
      const texts = starts?.map((start, group) =>
        start < 0 ? undefined : input.slice(start, captures[2 * group + 1]),
      );
      assert.equal(texts ?? null, expected);
    }
  });
}

// Loops and captures
finds("(z)((a+)?(b+)?(c))*", "", "zaacbbbcac", ["zaacbbbcac", "z", "ac", "a", undefined, "c"]);
finds("(a*)*", "", "b", ["", undefined]);
finds("(a*)+", "", "b", ["", ""]);
finds("(?=(a+))a*b\\1", "", "baaabac", ["aba", "a"]);
finds("(?<=(\\d+)(\\d+))$", "", "1053", ["", "1", "053"]);
finds("(?<=\\1(a))b", "", "ab aab", ["b", "a"]);
finds("a{2,99999999999999999999}", "", "aaa", ["aaa"]);
finds("a{99999999999999999999}", "", "aaa", null);
finds(".", "uy", "😀", ["😀"], 1);

// Annex B
finds("\\c", "", "\\c", ["\\c"]);
finds("[\\c1]\\8\\101\\400", "", "\x118A 0", ["\x118A 0"]);
finds("a{,2}]", "", "a{,2}]", ["a{,2}]"]);
finds("[\\d-x]+", "", "1-xa", ["1-x"]);
finds("(?=a)*\\k<a>", "", "k<a>", ["k<a>"]);

// Modifiers and duplicate names
finds("a(?i:b)c", "", "aBC aBc", ["aBc"]);
finds("a(?-i:b)c", "i", "ABC AbC", ["AbC"]);
finds("(?ms:^a.$)", "", "x\na\n\ny", ["a\n"]);
finds("(a)(?i:\\1)", "", "aA", ["aA", "a"]);
finds("(?:(?<x>a)|(?<x>b))\\k<x>", "", "abb", ["bb", undefined, "b"]);
finds("(?:(?:(?<x>a)|(?<x>b))\\k<x>){2}", "", "aabb", ["aabb", undefined, "b"]);

// Case
finds("k", "i", "\u212a", null);
finds("k", "iu", "\u212a", ["\u212a"]);
finds("\\W", "iu", "ſ", null);
finds("[σ]+", "i", "σςΣ", ["σςΣ"]);
finds("ß", "i", "ẞ", null);
finds("ß", "iu", "ẞ", ["ẞ"]);
finds("[\u{10400}-\u{10401}]", "iu", "\u{10429}", ["\u{10429}"]);
finds("\\P{Ll}", "iu", "a", ["a"]);
finds("\\P{Ll}", "iv", "a", null);

// Properties and the v flag
finds("\\p{sc=Grek}+", "u", "aβγ", ["βγ"]);
finds("\\p{Script=Sidetic}", "u", "\u{10940}", ["\u{10940}"]);
finds("[\\p{L}--[a-z]]+", "v", "abCDé", ["CDé"]);
finds("[[a-m]&&[h-z]&&[^j]]+", "v", "ghijk", ["hi"]);
finds("[\\q{ab|abc|}x]", "v", "abcd", ["abc"]);
finds("[\\q{ab|abc}]c", "v", "abc", ["abc"]);
finds("[\\q{ab|}]", "v", "x", [""]);
finds("[\\q{AB|cd}--\\q{ab}]", "iv", "ab CD", ["CD"]);
finds("(?<=([\\q{bc|abc}c]))$", "v", "abc", ["", "abc"]);
finds("^\\p{RGI_Emoji}{2}$", "v", "👨‍👩‍👧🇳🇴", ["👨‍👩‍👧🇳🇴"]);

test.run();
