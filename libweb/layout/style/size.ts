/** The values of the sizing properties: https://drafts.csswg.org/css-sizing-4/#sizing-values */
import type { Value } from "../../css/values/value.ts";
import { type Length, toLength } from "./length.ts";

export type SizeKeyword = "auto" | "none" | "content" | "min-content" | "max-content" | "fit-content" | "stretch";

/** https://drafts.csswg.org/css-values-5/#calc-size */
export interface CalcSize {
  readonly kind: "calc-size";
  readonly basis: Size;
  readonly calculation: Length;
}

export type Size = Length | SizeKeyword | CalcSize;

const KEYWORDS: Readonly<Record<string, SizeKeyword>> = {
  none: "none",
  content: "content",
  "min-content": "min-content",
  "max-content": "max-content",
  "fit-content": "fit-content",
  stretch: "stretch",
  "-webkit-min-content": "min-content",
  "-webkit-max-content": "max-content",
  "-webkit-fit-content": "fit-content",
  "-webkit-fill-available": "stretch",
};

/** For `width`, `max-height`, `flex-basis` and their like. */
export function toSize(value: Value): Size {
  if (value.kind === "keyword") return value.name === "any" ? 0 : (KEYWORDS[value.name] ?? "auto");
  if (value.kind !== "function") return toLength(value) ?? "auto";
  if (value.name !== "calc-size") return "auto";
  const [basis, calculation] = value.args;
  return { kind: "calc-size", basis: toSize(basis), calculation: toLength(calculation) ?? 0 };
}

/** What a `calc-size()` is based on, which decides how it behaves. Any other size is its own basis. */
export function basisOf(size: Size): Length | SizeKeyword {
  return typeof size === "object" && size.kind === "calc-size" ? basisOf(size.basis) : size;
}

export function hasPercentage(size: Size): boolean {
  return typeof basisOf(size) === "object";
}

export function isContentBased(size: Size): boolean {
  const basis = basisOf(size);
  return typeof basis === "string" && basis.endsWith("content");
}

export function isRelativeToContainer(size: Size): boolean {
  return hasPercentage(size) || basisOf(size) === "stretch";
}
