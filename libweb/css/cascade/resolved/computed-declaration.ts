/** https://drafts.csswg.org/cssom/#dom-window-getcomputedstyle */
import { DOMException } from "../../../dom/dom-exception.ts";
import { CSSStyleProperties, type StyleStore } from "../../cssom/css-style-declaration.ts";
import { LONGHAND_COUNT, PROPERTY_NAMES, PropertyID, propertyIdFromString } from "../../generated/properties.ts";
import { parseSelectorText } from "../../selectors/parse.ts";
import { isCustomPropertyName } from "../../syntax/rules.ts";
import { isShorthand } from "../../values/property.ts";
import { serializeValue } from "../../values/serialize.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { pseudoElementKey } from "../matching/rule-set.ts";
import { resolvedValue, type UsedValues } from "./resolved-value.ts";
import { serializeResolvedShorthand } from "./shorthands.ts";

/** Longhands that only descriptors use, or that are other names for parts of standard ones. */
const UNLISTED = /^(?:size|page|page-.*|-webkit-(?:perspective|transform)-origin-.)$/;

/** In alphabetical order, with the prefixed ones last. */
export const LISTED_LONGHANDS: readonly string[] = PROPERTY_NAMES.slice(0, LONGHAND_COUNT).filter(
  name => !UNLISTED.test(name),
);

/** The resolved value of a longhand, a shorthand or a custom property. Empty for any other name. */
export function resolvedText(style: ComputedStyle, name: string, used?: UsedValues): string {
  if (isCustomPropertyName(name)) {
    const value = style.custom(name);
    return value ? serializeValue(value) : "";
  }
  const id = propertyIdFromString(name);
  if (id === undefined || id === PropertyID.All) return "";
  return isShorthand(id) ? serializeResolvedShorthand(style, id, used) : serializeValue(resolvedValue(style, id, used));
}

/** The `pseudoElementKey` that getComputedStyle's second argument asks for, or undefined if it is invalid. */
export function parsePseudoElement(text: string | null | undefined): string | undefined {
  if (!text?.startsWith(":")) return "";
  const [selector, other] = (/\s$/.test(text) && !text.includes("(") ? undefined : parseSelectorText(text)) ?? [];
  if (!selector || other || selector.compounds.length > 1 || selector.compounds[0].simples.length > 0) return undefined;
  const { pseudoElements } = selector;
  const isPlain = pseudoElements.every(
    ({ name, pseudoClasses }) => name !== "part" && name !== "slotted" && pseudoClasses.length === 0,
  );
  return isPlain && pseudoElements.length > 0 ? pseudoElementKey(pseudoElements) : undefined;
}

const namesByStyle = new WeakMap<ComputedStyle, readonly string[]>();

class ResolvedStore implements StyleStore {
  constructor(
    private readonly currentStyle: () => ComputedStyle | undefined,
    private readonly used: UsedValues | undefined,
  ) {}

  private get names(): readonly string[] {
    const style = this.currentStyle();
    if (!style) return [];
    const names = namesByStyle.get(style) ?? [...LISTED_LONGHANDS, ...style.customNames().sort()];
    namesByStyle.set(style, names);
    return names;
  }

  get length(): number {
    return this.names.length;
  }

  item(index: number): string {
    return this.names[index] ?? "";
  }

  getPropertyValue(name: string): string {
    const style = this.currentStyle();
    return style ? resolvedText(style, name, this.used) : "";
  }

  isImportant(): boolean {
    return false;
  }

  serialize(): string {
    return "";
  }

  setProperty(): never {
    return refuseChange();
  }

  remove(): never {
    return refuseChange();
  }

  replaceAll(): never {
    return refuseChange();
  }
}

function refuseChange(): never {
  throw new DOMException("A computed style is read-only.", "NoModificationAllowedError");
}

/** A live, read-only view of whatever style `currentStyle` gives at each read. */
export function createComputedDeclaration(
  currentStyle: () => ComputedStyle | undefined,
  used?: UsedValues,
): CSSStyleProperties {
  return new CSSStyleProperties(new ResolvedStore(currentStyle, used), null);
}
