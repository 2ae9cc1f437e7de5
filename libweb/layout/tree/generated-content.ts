/** https://drafts.csswg.org/css-content-3/#content-property */
import { PropertyID } from "../../css/generated/properties.ts";
import { type FunctionValue, spaceItems, type Value } from "../../css/values/value.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { type CounterStyleRules, counterStyleName } from "./counter-styles/definitions.ts";
import { formatCounter, formatMarker } from "./counter-styles/representation.ts";
import { Counters, LIST_ITEM } from "./counters.ts";

const DEFAULT_QUOTES = ["“", "”", "‘", "’"];

function rulesOf({ computed }: LayoutStyle): CounterStyleRules {
  return computed.generation.rules.counterStyles;
}

/** The state that generated text depends on, during a walk of the tree in order. */
export class GeneratedContent {
  readonly counters = new Counters();
  private quoteDepth = 0;

  /** The text of a pseudo-element's `content`. An image adds nothing to it. */
  textOf(style: LayoutStyle): string {
    let text = "";
    for (const item of spaceItems(style.computed.get(PropertyID.Content))) {
      if (item.kind === "slash") break;
      if (item.kind === "string") text += item.text;
      else if (item.kind === "keyword") text += this.quote(item.name, style);
      else if (item.kind === "function" && item.name.startsWith("counter")) text += this.counter(item, rulesOf(style));
    }
    return text;
  }

  /** https://drafts.csswg.org/css-lists-3/#text-markers */
  markerText(type: Value, style: LayoutStyle): string {
    return type.kind === "string"
      ? type.text
      : formatMarker(this.counters.innermostValue(LIST_ITEM), type, rulesOf(style));
  }

  private counter(
    { name: functionName, args: [name, second, third] }: FunctionValue,
    rules: CounterStyleRules,
  ): string {
    if (functionName === "counter")
      return formatCounter(this.counters.innermostValue(counterStyleName(name)), second, rules);
    const values = this.counters.valuesOf(counterStyleName(name));
    return values.map(value => formatCounter(value, third, rules)).join(second.kind === "string" ? second.text : "");
  }

  /** https://drafts.csswg.org/css-content-3/#quote-values */
  private quote(keyword: string, style: LayoutStyle): string {
    // The depth of quotes is like a counter of the whole document.
    this.counters.shallowestUse = 0;
    const opens = keyword.endsWith("open-quote");
    if (!opens && this.quoteDepth === 0) return "";
    const depth = opens ? this.quoteDepth++ : --this.quoteDepth;
    if (keyword.startsWith("no-")) return "";
    const declared = spaceItems(style.computed.get(PropertyID.Quotes)).flatMap(item =>
      item.kind === "string" ? item.text : [],
    );
    const quotes = style.keyword(PropertyID.Quotes) === "auto" ? DEFAULT_QUOTES : declared;
    return quotes[Math.min(depth * 2, quotes.length - 2) + (opens ? 0 : 1)] ?? "";
  }
}
