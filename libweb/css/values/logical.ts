/** https://drafts.csswg.org/css-writing-modes-4/#logical-to-physical */
import { getPropertyMetadata, type PropertyID } from "../generated/properties.ts";

/** The block-start, block-end, inline-start and inline-end sides when the direction is `ltr`. */
const SIDES: Readonly<Record<string, readonly string[]>> = {
  "horizontal-tb": ["top", "bottom", "left", "right"],
  "vertical-rl": ["right", "left", "top", "bottom"],
  "vertical-lr": ["left", "right", "top", "bottom"],
  "sideways-rl": ["right", "left", "top", "bottom"],
  "sideways-lr": ["left", "right", "bottom", "top"],
};

/** The longhand that a flow-relative one stands for. Any other longhand stands for itself. */
export function physicalProperty(longhand: PropertyID, writingMode: string, direction: string): PropertyID {
  const alias = getPropertyMetadata(longhand).logicalAliasFor;
  if (!alias) return longhand;
  const sides = SIDES[writingMode] ?? SIDES["horizontal-tb"];
  const isVertical = sides[0] !== "top";
  const block = (edge: string): string => sides[edge === "start" ? 0 : 1];
  const inline = (edge: string): string => sides[(edge === "start") === (direction === "ltr") ? 2 : 3];
  const [first, second] = alias.mapping.split("-");
  if (second === undefined) return alias.physical[(first === "inline") === isVertical ? "y" : "x"];
  if (first === "block") return alias.physical[block(second)];
  if (first === "inline") return alias.physical[inline(second)];
  return alias.physical[isVertical ? `${inline(second)}-${block(first)}` : `${block(first)}-${inline(second)}`];
}
