import { CascadedStyle } from "../../css/cascade/cascaded-style.ts";
import { ComputedStyle } from "../../css/cascade/computed/computed-style.ts";
import { type LayoutStyle, layoutStyleOf } from "../style/layout-style.ts";

const NO_DECLARATIONS = new CascadedStyle({ namespace: null, localName: "", pseudoElement: "" });

function inheritFrom({ computed }: LayoutStyle): LayoutStyle {
  return layoutStyleOf(new ComputedStyle(computed.generation, NO_DECLARATIONS, computed, computed.element));
}

/** What is inherited, and initial values for the rest. Its `display` means nothing: the box has a kind and a level. */
export function anonymousStyleIn(parent: LayoutStyle): LayoutStyle {
  return parent.view(inheritFrom);
}
