import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  getPropertyMetadata,
  PROPERTY_NAMES,
  propertyIdFromString,
} from "../../../../libweb/css/generated/properties.ts";
import { getTypeDefinition } from "../../../../libweb/css/generated/types.ts";
import { parseComponentValues } from "../../../../libweb/css/syntax/tokenizer.ts";
import { MatchContext } from "../../../../libweb/css/values/grammar/context.ts";
import { isCommaList, parseGrammar } from "../../../../libweb/css/values/grammar/definition.ts";
import { matchValue, withoutWhitespace } from "../../../../libweb/css/values/grammar/match.ts";
import { GRAMMARS } from "../../../../libweb/css/values/property.ts";
import { serializeValue } from "../../../../libweb/css/values/serialize.ts";
import { parse, parseBlock, specified } from "./declarations.ts";

function match(syntax, text) {
  const value = matchValue(
    GRAMMARS.link(parseGrammar(syntax)),
    withoutWhitespace(parseComponentValues(text)),
    new MatchContext(),
  );
  return value && serializeValue(value);
}

function matches(syntax, text, expected) {
  test(`${syntax} on "${text}"`, () => assert.is(match(syntax, text), expected));
}

matches("a b | c || d && e", "e d c", "c d e");
matches("a* a b", "a a b", "a a b");
matches("[ a | a b ] c", "a b c", "a b c");
matches("[ a | b ] || a", "a b", "b a");
matches("<custom-ident> || a", "a a", "a a");
matches("a? && b", "a", undefined);
matches("[ a? b? ]! c", "c", undefined);
matches("a?, b?, c", "a, c", "a, c");
matches("a?, b?, c", "a,, c", undefined);
matches("a?, b", ", b", undefined);
matches("a, b?", "a,", undefined);
matches("a#{2,3}", "a, a, a, a", undefined);
matches("a#?, b", "a, a, b", "a, a, b");
matches("f( <integer [1,5]>? )", "F( )", "f()");
matches("<angle [-90deg,90deg]>", "0.3turn", undefined);
matches("<custom-ident ![a,b]>", "B", undefined);

/** Every end that `term` can reach from `start`, by trying everything. */
function ends(term, words, start) {
  const after = (first, rest) => ends(first, words, start).flatMap(end => rest(end));
  const without = index => term.terms.filter((_, other) => other !== index);
  switch (term.kind) {
    case "keyword":
      return words[start] === term.name ? [start + 1] : [];
    case "one-of":
      return term.terms.flatMap(child => ends(child, words, start));
    case "sequence":
      return term.terms.length === 0
        ? [start]
        : after(term.terms[0], end => ends({ ...term, terms: without(0) }, words, end));
    case "all-of":
      if (term.terms.length === 0) return [start];
      return term.terms.flatMap((child, index) =>
        after(child, end => ends({ ...term, terms: without(index) }, words, end)),
      );
    case "some-of":
      return term.terms.flatMap((child, index) =>
        after(child, end => (end > start ? [end, ...ends({ ...term, terms: without(index) }, words, end)] : [])),
      );
    default: {
      const rest = { ...term, fewest: term.fewest - 1, most: (term.most ?? Infinity) - 1 };
      const more =
        term.most === 0 ? [] : after(term.term, end => (end > start || term.fewest > 0 ? ends(rest, words, end) : []));
      return [...new Set(term.fewest <= 0 ? [start, ...more] : more)];
    }
  }
}

test("the matcher accepts exactly what an exhaustive search does", () => {
  const word = fc.constantFrom("a", "b");
  const { syntax } = fc.letrec(tie => ({
    syntax: fc.oneof(
      { maxDepth: 3 },
      word,
      fc
        .tuple(tie("syntax"), fc.constantFrom(" ", " | ", " || ", " && "), tie("syntax"))
        .map(parts => `[ ${parts.join("")} ]`),
      fc
        .tuple(tie("syntax"), fc.constantFrom("?", "*", "+", "{2}", "{2,3}"))
        .map(([item, count]) => `[ ${item}${count} ]`),
    ),
  }));
  const property = fc.property(syntax, fc.array(word, { minLength: 1, maxLength: 5 }), (text, words) => {
    assert.is(match(text, words.join(" ")) !== undefined, ends(parseGrammar(text), words, 0).includes(words.length));
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
});

test("ambiguous grammars, long lists and deep nesting all finish", () => {
  assert.is(match("[ a | a a | a+ ]+ b", "a ".repeat(200)), undefined);
  assert.is(match(Array(10).fill("a").join(" || "), "a ".repeat(11)), undefined);
  assert.is(parse("grid-template-rows", "[a] 1px ".repeat(10_000)).longhands[0].value.items.length, 20_000);
  const nested = (depth, inner) => `${"light-dark(".repeat(depth)}${inner}${", none)".repeat(depth)}`;
  assert.is(specified("background", nested(250, "none")), nested(250, "none"));
  assert.is(parse("background", nested(250, "a")).kind, "failure");
  assert.is(parse("background", nested(5000, "none")).kind, "failure");
});

const SAMPLES = {
  number: ["0", "1", "2.5", "calc(1 + 1)"],
  integer: ["1", "2"],
  percentage: ["0%", "50%", "100%"],
  length: ["0", "1px", "calc(1em - 1px)"],
  angle: ["0deg", "45deg"],
  time: ["0s", "1s"],
  resolution: ["2x"],
  flex: ["1fr"],
  zero: ["0"],
  string: ['"a"', '"abcd"', '"M 0 0"'],
  ident: ["a", "ease", "--b"],
  names: ["[]", "[a]"],
  url: ["url(a)"],
  color: ["red", "#1238", "currentcolor"],
  "size()": ["calc-size(fit-content, size)"],
};

/** Words that mostly fit `term`. `pick(n)` chooses among n. */
function generate(term, pick, depth = 0) {
  const inner = child => (depth > 25 ? [] : generate(child, pick, depth + 1));
  switch (term.kind) {
    case "keyword":
      return [term.name];
    case "comma":
    case "slash":
      return [term.kind === "comma" ? "," : "/"];
    case "type": {
      const samples = SAMPLES[term.name.split("-").at(-1)];
      return getTypeDefinition(term.name) ? inner(getTypeDefinition(term.name).term) : [samples[pick(samples.length)]];
    }
    case "property": {
      const whole = getPropertyMetadata(propertyIdFromString(term.name)).definition.term;
      return inner(isCommaList(whole) ? whole.term : whole);
    }
    case "function":
      return [
        `${term.name}(${inner(term.term)
          .filter((word, index, all) => word !== "," || (index > 0 && ![",", undefined].includes(all[index + 1])))
          .join(" ")})`,
      ];
    case "one-of":
      return inner(term.terms[pick(term.terms.length)]);
    case "some-of":
      return term.terms
        .filter(() => pick(2))
        .reverse()
        .flatMap(inner);
    case "repeat": {
      const count = term.fewest + pick((term.most ?? term.fewest + 1) - term.fewest + 1);
      return Array.from({ length: count }, (_, index) => [
        ...(index && term.hasCommas ? [","] : []),
        ...inner(term.term),
      ]).flat();
    }
    default:
      return (term.terms ?? [term.term]).flatMap(inner);
  }
}

test("for every property, a value from its grammar serializes to text that sets the same longhands", () => {
  const choices = fc.sample(fc.noBias(fc.nat(9999)), { seed: 1, numRuns: 10_007 });
  let next = 0;
  const pick = count => choices[next++ % choices.length] % count;
  const longhands = block =>
    block.declarations.map(({ name, value }) => `${name}: ${serializeValue(value)}`.replace("auto 0deg", "auto"));
  for (const [id, name] of PROPERTY_NAMES.entries()) {
    const metadata = getPropertyMetadata(id);
    let valid = 0;
    for (let round = 0; round < (metadata.shorthand ? 25 : 10); round++) {
      const source = `${name}: ${generate(metadata.definition.term, pick).join(" ")}`;
      const block = parseBlock(source);
      if (block.length === 0) continue;
      valid++;
      assert.equal(longhands(parseBlock(`${name}: ${block.getPropertyValue(name)}`)), longhands(block), source);
      assert.is(parseBlock(block.serialize()).serialize(), block.serialize(), source);
    }
    assert.ok(valid > 0, name);
  }
});

test.run();
