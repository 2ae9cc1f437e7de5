import { mapSides, type Sides } from "../model/flow.ts";
import { type Length, resolveLength } from "./length.ts";

/** Margins or padding in pixels. `auto` is zero, and so is a percentage of an indefinite size. */
export function resolveSides(sides: Sides<Length | "auto">, percentBase: number | undefined): Sides {
  if (isResolved(sides)) return sides;
  return mapSides(sides, length => (length === "auto" ? 0 : resolveLength(length, percentBase ?? 0)));
}

function isResolved(sides: Sides<Length | "auto">): sides is Sides {
  const { top, right, bottom, left } = sides;
  return typeof top === "number" && typeof right === "number" && typeof bottom === "number" && typeof left === "number";
}
