import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { canonicalize, closeOverCase } from "../../../libjs/unicode/case-folding.ts";
import {
  difference,
  hasCodePoint,
  intersection,
  setFromCodePoints,
  union,
} from "../../../libjs/unicode/code-point-set.ts";
import { isIdentifierPart, isIdentifierStart } from "../../../libjs/unicode/identifiers.ts";
import { packSequences, unpackSequences } from "../../../libjs/unicode/packing.ts";
import { WHITESPACE } from "../../../libjs/unicode/whitespace.ts";

const codePoints = (text: string) => Array.from(text, character => character.codePointAt(0));

test("identifier characters", () => {
  assert.ok(codePoints("azAZ$_é℘中𐐀").every(isIdentifierStart));
  assert.not(codePoints("@[`{09\u200c\u0301·😀").some(isIdentifierStart));
  assert.ok(codePoints("a09$\u200c\u200d\u0301·").every(isIdentifierPart));
  assert.not(codePoints("/: -\u00a0😀").some(isIdentifierPart));
});

test("white space is what the host trims", () => {
  for (let unit = 0; unit <= 0xffff; unit++) {
    if (hasCodePoint(WHITESPACE, unit) !== (String.fromCharCode(unit).trim() === ""))
      assert.unreachable(`unit ${unit}`);
  }
});

test("the shortcut for ASCII agrees with the case tables", () => {
  for (const unicode of [false, true]) {
    for (let unit = 0; unit < 0x80; unit++) {
      const byTable = difference(closeOverCase([unit, unit + 1, 0x4e00, 0x4e01], unicode), [0x4e00, 0x4e01]);
      assert.equal(closeOverCase([unit, unit + 1], unicode), byTable);
      assert.is(canonicalize(byTable.at(-1) - 1, unicode), canonicalize(unit, unicode));
    }
  }
});

test("set operations agree with lists of members", () => {
  const members = fc.array(fc.nat(20), { maxLength: 15 });
  const property = fc.property(members, members, (left, right) => {
    const sets = [setFromCodePoints(left), setFromCodePoints(right)] as const;
    assert.equal(union(...sets), setFromCodePoints([...left, ...right]));
    assert.equal(intersection(...sets), setFromCodePoints(left.filter(member => right.includes(member))));
    assert.equal(difference(...sets), setFromCodePoints(left.filter(member => !right.includes(member))));
    for (let member = 0; member <= 21; member++) assert.is(hasCodePoint(sets[0], member), left.includes(member));
  });
  fc.assert(property, { seed: 1 });
});

test("packed sequences unpack to themselves", () => {
  const sequences = fc.array(fc.array(fc.oneof(fc.nat(1), fc.nat(0x110000)), { maxLength: 4 }));
  fc.assert(
    fc.property(sequences, list => assert.equal(unpackSequences(packSequences(list)), list)),
    { seed: 1 },
  );
});

test.run();
