import type { Dimensions, Rect, Sides } from "../model/flow.ts";
import type { Child, OutOfFlow } from "../model/fragment.ts";
import type { Box } from "../tree/box.ts";

/** A box whose size and in-flow children are settled. */
export interface Container {
  readonly box: Box;
  readonly size: Dimensions;
  readonly border: Sides;
  readonly children: Child[];
}

/** Adds the boxes that the container is the containing block of to its children, and returns the rest. */
export function layoutOutOfFlow(
  _container: Container,
  candidates: OutOfFlow[],
  _areaOf: (box: Box) => Rect | undefined,
): OutOfFlow[] {
  return candidates;
}
