import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parsePattern } from "../../../libjs/regexp/syntax/parser.ts";
import { isPlainlyValid } from "../../../libjs/regexp/syntax/plain.ts";

const PIECES = String.raw`a z 0 9 - - , ^ $ | . * + ? ( ) ( ) (?: (?= (?<= (?<a> [ ] [ ] [^ { } {1} {2,} {1,2} {2,1}
  \ \b \B \c \d \k \1 \07 \x7a \u007a \u{1} \] \-`.split(/\s+/);

test("accepts the usual patterns", () => {
  for (const source of [String.raw`^(?:[a-z_\-]+|\d{1,3}?)(?!\.)$`, "[^-+]*", "[]"]) assert.ok(isPlainlyValid(source));
});

test("accepts nothing that the parser rejects", () => {
  const pieces = fc.array(fc.constantFrom(...PIECES), { maxLength: 7 }).map(list => list.join(""));
  let accepted = 0;
  fc.assert(
    fc.property(pieces, fc.boolean(), (text, isInClass) => {
      const source = isInClass ? `[${text}]` : text;
      if (!isPlainlyValid(source)) return;
      accepted++;
      parsePattern(source, 0);
    }),
    { seed: Number(process.env.SEED ?? 22), numRuns: Number(process.env.RUNS ?? 10000), endOnFailure: true },
  );
  assert.ok(accepted > 1000, `only ${accepted} were accepted`);
});

test.run();
