/** Values made from each property's grammar. A few are invalid, since a grammar cannot state every rule. */
import fc from "fast-check";
import { getPropertyMetadata } from "../../../libweb/css/generated/properties.ts";
import { getTypeDefinition } from "../../../libweb/css/generated/types.ts";
import { isCommaList, type Term, type TypeTerm } from "../../../libweb/css/values/grammar/definition.ts";
import { tablePropertyId } from "../../../libweb/css/values/property.ts";

const LENGTHS = ["0", "1px", "2em", "2.5px", "-3px", "1in", "calc(10px - 1em)"];
const PERCENTAGES = ["0%", "25%", "100%", "150%", "-10%", "calc(20% + 5%)"];
const LENGTH_PERCENTAGES = [...LENGTHS, ...PERCENTAGES, "calc(10% + 1em)", "calc(10% + 0px)", "min(10%, 1em)"];
const ANGLES = ["0deg", "45deg", "0.25turn", "-30deg", "400deg", "calc(10deg + 20deg)"];
const CALC_SIZES = ["calc-size(max-content, size + 1em)", "calc-size(any, 2em)"];

const SAMPLES: Readonly<Record<string, readonly string[]>> = {
  number: ["0", "1", "2", "0.5", "-1", "150", "calc(1 / 2)"],
  integer: ["0", "1", "3", "-1", "calc(1.6)"],
  percentage: PERCENTAGES,
  length: LENGTHS,
  "length-percentage": LENGTH_PERCENTAGES,
  "inset-length-percentage": LENGTH_PERCENTAGES,
  "size-length-percentage": LENGTH_PERCENTAGES,
  angle: ANGLES,
  "angle-percentage": [...ANGLES, ...PERCENTAGES],
  time: ["0s", "1s", "200ms", "-1s", "calc(1s + 5ms)"],
  resolution: ["1x", "96dpi", "calc(1x * 2)"],
  flex: ["1fr", "2.5fr"],
  zero: ["0"],
  string: ['"a"', '"b c"'],
  ident: ["foo", "Bar"],
  "custom-ident": ["foo", "Bar"],
  "dashed-ident": ["--a", "--B"],
  "line-names": ["[a]", "[]", "[a b]"],
  url: ['url("data:,")', "url(#b)"],
  color: ["red", "currentcolor", "#12345678", "lab(50 10 20)", "color-mix(in srgb, currentcolor, red)"],
  "opentype-tag": ['"liga"', '"wght"'],
  "path-data": ['"M 0 0 L 10 10 Z"', '"m1 2 l3 4 h5 v6 z m1 1 c1 2 3 4 5 6 a1 2 3 0 1 4 5"'],
  "calc-size()": CALC_SIZES,
  "max-calc-size()": CALC_SIZES,
  "flex-calc-size()": CALC_SIZES,
};

/** Past this many references, a grammar that refers to itself is cut short, which makes the value invalid. */
const MAXIMUM_DEPTH = 12;
const MAXIMUM_EXTRA_ITEMS = 2;

function arbitraryType(term: TypeTerm, depth: number): fc.Arbitrary<string> {
  const { name, minimum = -Infinity, maximum = Infinity } = term;
  if (Object.hasOwn(SAMPLES, name)) {
    const isOutside = (text: string): boolean => Number.parseFloat(text) < minimum || Number.parseFloat(text) > maximum;
    return fc.constantFrom(...SAMPLES[name].filter(text => !isOutside(text)));
  }
  const definition = getTypeDefinition(name);
  if (!definition || depth > MAXIMUM_DEPTH) return fc.constant("?");
  return fc.constant(definition.term).chain(inner => arbitraryTerm(inner, depth + 1));
}

function arbitraryTerm(term: Term, depth: number): fc.Arbitrary<string> {
  const inner = (child: Term): fc.Arbitrary<string> => arbitraryTerm(child, depth);
  const sequence = (terms: readonly Term[]): fc.Arbitrary<string> =>
    fc.tuple(...terms.map(inner)).map(parts => parts.filter(Boolean).join(" "));
  switch (term.kind) {
    case "keyword":
      return fc.constant(term.name);
    case "comma":
      return fc.constant(",");
    case "slash":
      return fc.constant("/");
    case "type":
      return arbitraryType(term, depth);
    case "property": {
      const whole = getPropertyMetadata(tablePropertyId(term.name)).definition.term;
      return inner(isCommaList(whole) ? whole.term : whole);
    }
    case "function":
      return inner(term.term).map(text => `${term.name}(${text.replace(/^, | ,(?= ,|$)/g, "")})`);
    case "sequence":
      return sequence(term.terms);
    case "all-of":
    case "some-of": {
      const minLength = term.kind === "all-of" ? term.terms.length : 1;
      return fc.shuffledSubarray([...term.terms], { minLength }).chain(sequence);
    }
    case "one-of":
      return fc.constantFrom(...term.terms).chain(inner);
    case "not-empty":
      return inner(term.term);
    case "repeat": {
      const limits = { minLength: term.fewest, maxLength: term.most ?? term.fewest + MAXIMUM_EXTRA_ITEMS };
      return fc.array(inner(term.term), limits).map(items => items.join(term.hasCommas ? ", " : " "));
    }
  }
}

/** Up to `count` different values. */
export function sampleValues(property: string, count: number, seed: number): string[] {
  const arbitrary = arbitraryTerm(getPropertyMetadata(tablePropertyId(property)).definition.term, 0);
  return [...new Set(fc.sample(arbitrary, { numRuns: count, seed, unbiased: true }))];
}
