/** From a specified value to a computed one. One walk serves every property, and the tables add what is special. */
import { parseURL } from "../../../dom/infra/urls.ts";
import { getPropertyMetadata, type PropertyID } from "../../generated/properties.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { absoluteColor } from "../../values/color/color.ts";
import { resolveColor } from "../../values/color/resolve.ts";
import { MatchContext } from "../../values/grammar/context.ts";
import { matchValue, withoutWhitespace } from "../../values/grammar/match.ts";
import type { MathLeaf } from "../../values/math/node.ts";
import { resolveMath, toCanonicalUnit } from "../../values/math/simplify.ts";
import { parseTableValue, propertyGrammar } from "../../values/property.ts";
import { serializeValue } from "../../values/serialize.ts";
import { LARGEST_NUMBER } from "../../values/serialize-number.ts";
import { getUnitMetadata } from "../../values/units.ts";
import { functionValue, mapChildren, type Numeric, numeric, type Value } from "../../values/value.ts";
import type { PropertyKey } from "../cascaded-style.ts";
import type { ComputedStyle } from "./computed-style.ts";
import { elementFunctionValue } from "./element-functions.ts";
import { pixelsPerUnit } from "./lengths.ts";
import { computeOffset, withoutZeroLength } from "./positions.ts";
import { COMPUTE_RULES } from "./rules.ts";

/** What `none` is inside `light-dark()`: https://drafts.csswg.org/css-color-5/#light-dark */
const TRANSPARENT_IMAGE = functionValue("image", [absoluteColor("rgb", [0, 0, 0], 0)]);

export class Computation {
  /** How many `random()` functions have been met, which tells the unnamed ones apart. */
  randomCount = 0;

  constructor(
    readonly style: ComputedStyle,
    readonly key: PropertyKey,
    private readonly baseUrl: string | undefined,
    /** The pixels in 100%, for a property whose percentages compute to lengths. */
    private readonly percentageBasis?: number,
  ) {}

  readonly compute = (value: Value): Value => {
    switch (value.kind) {
      case "numeric":
        return this.computeNumeric(value);
      case "math":
        return withoutZeroLength(
          resolveMath(
            this.percentageBasis === undefined ? value : { ...value, rule: { ...value.rule, allowsPercentage: false } },
            this.resolveLeaf,
          ),
        );
      case "color":
        return value.form === "absolute"
          ? value
          : resolveColor(value, { scheme: this.style.colorScheme, resolveLeaf: this.resolveLeaf });
      case "url":
        return { ...value, url: this.absoluteUrl(value.url) };
      case "position":
        return { kind: "position", x: computeOffset(this.compute(value.x)), y: computeOffset(this.compute(value.y)) };
      case "function": {
        const known = elementFunctionValue(value, this);
        if (known) return known;
        if (value.name !== "light-dark") return mapChildren(value, this.compute);
        const image = value.args[this.style.colorScheme === "dark" ? 1 : 0];
        return image.kind === "keyword" ? TRANSPARENT_IMAGE : this.compute(image);
      }
      default:
        return mapChildren(value, this.compute);
    }
  };

  /** For a property whose percentages are of `basis` pixels. */
  withPercentageBasis(basis: number): Computation {
    return new Computation(this.style, this.key, this.baseUrl, basis);
  }

  private readonly resolveLeaf = (leaf: MathLeaf): MathLeaf => {
    if (leaf.kind === "numeric") return this.computeNumeric(leaf, false);
    return (leaf.kind === "function" && elementFunctionValue(leaf, this)) || leaf;
  };

  private computeNumeric(value: Numeric, isClamped = true): Numeric {
    const { amount, unit } = value;
    if (unit === "%" && this.percentageBasis !== undefined) return numeric((amount * this.percentageBasis) / 100, "px");
    if (unit === "px" || unit === "") return value;
    if (!getUnitMetadata(unit)?.relativeTo) return toCanonicalUnit(value);
    const pixels = amount * pixelsPerUnit(unit, this.style, this.key);
    return numeric(isClamped ? Math.max(-LARGEST_NUMBER, Math.min(pixels, LARGEST_NUMBER)) : pixels, "px");
  }

  /** https://drafts.csswg.org/css-values-4/#relative-urls */
  private absoluteUrl(url: string): string {
    if (url === "" || url.startsWith("#")) return url;
    return parseURL(url, this.baseUrl ?? this.style.generation.baseUrl)?.href ?? url;
  }
}

export function computeValue(value: Value, style: ComputedStyle, key: PropertyKey, baseUrl: string | undefined): Value {
  return new Computation(style, key, baseUrl).compute(value);
}

const keywordValues = new Map<string, Value>();

/** Applies the table's `computed-keywords` to each keyword in `value`, or to all of it if it has only keywords. */
function replaceKeywords(value: Value, id: PropertyID, replacements: Readonly<Record<string, string>>): Value {
  const isKeywords =
    value.kind === "keyword" ||
    (value.kind === "list" && value.separator === " " && value.items.every(item => item.kind === "keyword"));
  const text = isKeywords ? serializeValue(value) : "";
  if (!Object.hasOwn(replacements, text)) return mapChildren(value, child => replaceKeywords(child, id, replacements));
  const key = `${id} ${text}`;
  let replacement = keywordValues.get(key);
  if (!replacement) {
    const parsed = parseTableValue(propertyGrammar(id), replacements[text]);
    replacement = parsed.kind === "list" && parsed.items.length === 1 ? parsed.items[0] : parsed;
    keywordValues.set(key, replacement);
  }
  return replacement;
}

/**
 * Computing can make parts equal or default, as in `1em 16px`, and the grammar knows how to shorten those. The text has
 * only six digits, so `value` stands unless its text is not canonical.
 */
function toCanonicalForm(id: PropertyID, value: Value): Value {
  const text = serializeValue(value);
  const parsed = matchValue(propertyGrammar(id), withoutWhitespace(parseComponentValues(text)), new MatchContext());
  return parsed && serializeValue(parsed) !== text ? parsed : value;
}

export function computeLonghand(
  id: PropertyID,
  specified: Value,
  style: ComputedStyle,
  baseUrl: string | undefined,
): Value {
  const { computedKeywords, computed } = getPropertyMetadata(id);
  const value = computedKeywords ? replaceKeywords(specified, id, computedKeywords) : specified;
  if (value.kind === "keyword" && !computed) return value;
  const computation = new Computation(style, id, baseUrl);
  const result = computed ? COMPUTE_RULES[computed](value, computation) : computation.compute(value);
  return result !== specified && (result.kind === "list" || result.kind === "function")
    ? toCanonicalForm(id, result)
    : result;
}
