import type { ComputedStyle } from "../cascade/computed/computed-style.ts";
import { LISTED_LONGHANDS, resolvedText } from "../cascade/resolved/computed-declaration.ts";
import { resolvedValue } from "../cascade/resolved/resolved-value.ts";
import { PropertyID } from "../generated/properties.ts";
import type { Property } from "./property.ts";
import { reifyAll } from "./reify.ts";
import { StylePropertyMapReadOnly } from "./style-property-map.ts";
import { CSSStyleValue } from "./style-value.ts";

/** Computed values, where getComputedStyle gives resolved ones. https://drafts.css-houdini.org/css-typed-om-1/#computed-stylepropertymapreadonly-objects */
export class ComputedStyleMap extends StylePropertyMapReadOnly {
  /** @internal */
  constructor(private readonly currentStyle: () => ComputedStyle | undefined) {
    super();
  }

  protected propertyNames(): readonly string[] {
    const style = this.currentStyle();
    return style ? [...LISTED_LONGHANDS, ...style.customNames().sort()] : [];
  }

  protected valuesOf({ name, id, isList, isShorthand }: Property): CSSStyleValue[] {
    const style = this.currentStyle();
    if (!style) return [];
    if (isShorthand) return [new CSSStyleValue(resolvedText(style, name), name)];
    const value = id === PropertyID.Custom ? style.custom(name) : style.get(id);
    // As in browsers, `currentcolor` gives way to the colour that it stands for.
    if (value?.kind === "color" && id !== PropertyID.Custom) return reifyAll(name, resolvedValue(style, id), false);
    // A registered custom property is a list if its syntax says so.
    return value ? reifyAll(name, value, isList || id === PropertyID.Custom) : [];
  }
}
