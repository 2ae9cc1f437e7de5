import type { PropertyRegistration } from "../../cssom/property-registration.ts";
import { PROPERTY_NAMES, PropertyID } from "../../generated/properties.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { type Declaration, parseDeclaration } from "../../values/declaration.ts";
import { parseWithSyntax } from "../../values/syntax-definition.ts";
import { spaceItems, type Unparsed, type Value } from "../../values/value.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { Substitution } from "./substitute.ts";

/** Past this many texts, the cache starts again. */
const CACHE_SIZE = 10000;
const MAY_BE_CSS_WIDE = /^\s*(?:initial|inherit|unset|revert[a-z-]*)\s*$/i;

/** Parses what substitution gives. Many elements come to the same text, so each text is parsed once. */
export class SubstitutedValues {
  /** The values of custom properties that an attribute went into. */
  readonly tainted = new WeakSet<Value>();
  private readonly parsed = new Map<string, readonly Declaration[]>();

  /** Undefined if it is invalid at computed-value time. For a custom property, that is a value of kind `pending`. */
  valueOf({ id, name, value }: Declaration, style: ComputedStyle): Value | undefined {
    const source = value.kind === "pending" ? value.source : value;
    if (source.kind !== "unparsed" || !source.needsSubstitution) return value;
    const substitution = new Substitution(style);
    const text = substitution.substituteRange(source.components, source.text, 0, source.text.length);
    if (id === PropertyID.Custom) {
      if (text === undefined) return { kind: "pending", shorthand: id, source };
      if (MAY_BE_CSS_WIDE.test(text)) return this.parse("--x", text)[0]?.value;
      const result = substitutedText(text.trim());
      if (substitution.isTainted) this.tainted.add(result);
      return result;
    }
    if (text === undefined) return undefined;
    const longhands = this.parse(value.kind === "pending" ? PROPERTY_NAMES[value.shorthand] : name, text);
    const result = longhands.find(longhand => longhand.id === id)?.value;
    if (!result || result.kind === "unparsed" || result.kind === "pending") return undefined;
    return substitution.isTainted && makesUrlOfAttribute(result, source) ? undefined : result;
  }

  typedValueOf({ components, text }: Unparsed, { syntax }: PropertyRegistration): Value | undefined {
    return parseWithSyntax(syntax, components, text);
  }

  private parse(name: string, text: string): readonly Declaration[] {
    const key = `${name}:${text}`;
    let longhands = this.parsed.get(key);
    if (!longhands) {
      const parsed = parseDeclaration(name, parseComponentValues(text));
      longhands = parsed.kind === "declaration" ? parsed.longhands : [];
      if (this.parsed.size >= CACHE_SIZE) this.parsed.clear();
      this.parsed.set(key, longhands);
    }
    return longhands;
  }
}

/** Whether `result` has a URL that `source` does not spell out. */
function makesUrlOfAttribute(result: Value, source: Unparsed): boolean {
  if (result.kind === "url") return !source.text.includes(result.url);
  if (result.kind === "list") return result.items.some(item => makesUrlOfAttribute(item, source));
  if (result.kind !== "function") return false;
  const isSpelledOut = (item: Value): boolean => item.kind !== "string" || source.text.includes(item.text);
  const namesImage = result.name.endsWith("image-set") && !result.args.flatMap(spaceItems).every(isSpelledOut);
  return namesImage || result.args.some(item => makesUrlOfAttribute(item, source));
}

function substitutedText(text: string): Unparsed {
  return {
    kind: "unparsed",
    text,
    needsSubstitution: false,
    get components() {
      return parseComponentValues(text);
    },
  };
}
