/** One item of `column-rule` or `row-rule`: https://drafts.csswg.org/css-gaps-1/#gap-decoration-shorthands */
import type { PropertyID } from "../../generated/properties.ts";
import { matchValue } from "../grammar/match.ts";
import { GRAMMARS, propertyInitialValue } from "../property.ts";
import { serializeValue, valuesEqual } from "../serialize.ts";
import { commaItems, commaList, functionValue, keywordName, spaceItems, type Value } from "../value.ts";
import type { Pattern } from "./shorthand.ts";

function initialItem(longhand: PropertyID): Value {
  return commaItems(propertyInitialValue(longhand))[0];
}

/** The longhands are the width, the style and the colour, in that order. */
function longhandIndex(component: Value): number {
  if (component.kind === "color") return 2;
  return GRAMMARS.type("line-style").keywords.has(keywordName(component) ?? "") ? 1 : 0;
}

function project(rule: Value, index: number, initial: Value): Value {
  if (rule.kind !== "function") return spaceItems(rule).find(item => longhandIndex(item) === index) ?? initial;
  const [count, ...rules] = rule.args;
  return functionValue(rule.name, [count, ...rules.map(inner => project(inner, index, initial))]);
}

function serializeRule(components: readonly Value[], initials: readonly Value[]): string {
  const repeats = components.filter(component => component.kind === "function");
  if (repeats.length === 0) {
    const given = components.filter((component, index) => !valuesEqual(component, initials[index]));
    return (given.length > 0 ? given : [components[0]]).map(serializeValue).join(" ");
  }
  const [count, ...rules] = repeats[0].args;
  const alike = repeats.filter(({ args }) => args.length === rules.length + 1 && valuesEqual(args[0], count));
  if (alike.length < components.length) return "";
  const texts = rules.map((_, index) =>
    serializeRule(
      repeats.map(({ args }) => args[index + 1]),
      initials,
    ),
  );
  return `repeat(${serializeValue(count)}, ${texts.join(", ")})`;
}

export const GAP_RULE: Pattern = {
  expand({ grammar, longhands }, tokens, context) {
    const rule = matchValue(grammar, tokens, context);
    return (
      rule &&
      new Map(longhands.map((longhand, index) => [longhand, commaList([project(rule, index, initialItem(longhand))])]))
    );
  },

  serialize({ longhands }, read) {
    return serializeRule(
      longhands.map(longhand => commaItems(read(longhand))[0]),
      longhands.map(initialItem),
    );
  },
};
