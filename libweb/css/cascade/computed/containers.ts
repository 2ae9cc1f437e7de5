/** Query containers: https://drafts.csswg.org/css-conditional-5/#container-queries */
import type { CSSContainerRule } from "../../cssom/rules/group-rules.ts";
import { PropertyID } from "../../generated/properties.ts";
import { testsOf } from "../../media/condition.ts";
import {
  type ContainerCondition,
  type ContainerFeatureName,
  evaluateContainerQuery,
} from "../../media/container-query.ts";
import type { ActualValue } from "../../media/feature.ts";
import { keywordName, spaceItems } from "../../values/value.ts";
import { matchesStyleTest } from "../substitution/style-query.ts";
import type { ComputedStyle } from "./computed-style.ts";
import { pixelsPerUnit } from "./lengths.ts";

export const AXES = ["width", "height"] as const;
export type Axis = (typeof AXES)[number];
export type ContentSize = Readonly<Record<Axis, number>>;

function inlineAxis(style: ComputedStyle): Axis {
  return style.writingMode === "horizontal-tb" ? "width" : "height";
}

function hasType(style: ComputedStyle, type: string): boolean {
  return spaceItems(style.get(PropertyID.ContainerType)).some(item => keywordName(item) === type);
}

export function isSizeContainer(style: ComputedStyle): boolean {
  return style.keyword(PropertyID.ContainerType) !== "normal" && containsAxis(style, inlineAxis(style));
}

export function containsAxis(style: ComputedStyle, axis: Axis): boolean {
  return hasType(style, "size") || (hasType(style, "inline-size") && axis === inlineAxis(style));
}

function axesOf(feature: ContainerFeatureName, style: ComputedStyle): Axis[] {
  if (feature === "width" || feature === "height") return [feature];
  if (feature === "inline-size") return [inlineAxis(style)];
  return feature === "block-size" ? [inlineAxis(style) === "width" ? "height" : "width"] : ["width", "height"];
}

function findContainer(
  nearest: ComputedStyle,
  isEligible: (style: ComputedStyle) => boolean,
): ComputedStyle | undefined {
  for (let style = nearest; style.parent; style = style.parent) if (isEligible(style)) return style;
  return undefined;
}

/** The size of the nearest container for that axis, if there is one and its size is known. */
export function containerUnitBasis(nearest: ComputedStyle, axis: Axis): number | undefined {
  return findContainer(nearest, style => containsAxis(style, axis))?.sizeContainer?.size?.[axis];
}

function sizeFeature(name: ContainerFeatureName, container: ComputedStyle): ActualValue | undefined {
  const size = container.sizeContainer?.size;
  if (!size) return undefined;
  const sizes = axesOf(name, container).map(axis => size[axis]);
  const [width, height] = sizes;
  if (name === "orientation") return [height >= width ? "portrait" : "landscape"];
  if (name === "aspect-ratio") return { width, height };
  return sizes.length === 1 ? width : undefined;
}

function matchesCondition({ name, query }: ContainerCondition, nearest: ComputedStyle): boolean {
  const tests = query ? testsOf(query) : [];
  const container = findContainer(nearest, style => {
    const names = spaceItems(style.get(PropertyID.ContainerName));
    if (name && !names.some(item => item.kind === "ident" && item.name === name)) return false;
    return tests.every(test => {
      if (test?.kind === "size") return axesOf(test.feature.name, style).every(axis => containsAxis(style, axis));
      return test?.kind === "style" || (test !== undefined && hasType(style, "scroll-state"));
    });
  });
  if (!container || !query) return container !== undefined;
  const truth = evaluateContainerQuery(query, {
    lengths: unit => pixelsPerUnit(unit, container, ""),
    featureValue: feature => sizeFeature(feature, container),
    matchesStyle: test => matchesStyleTest(test, container),
  });
  return truth === true;
}

/** `nearest` is the first style that may be the container: the parent's, or a pseudo-element's originating element's. */
export function matchesContainerRule(rule: CSSContainerRule, nearest: ComputedStyle): boolean {
  return rule.containerConditions.some(condition => matchesCondition(condition, nearest));
}
