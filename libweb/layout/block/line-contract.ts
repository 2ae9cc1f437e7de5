/** What block layout and inline layout ask of each other. Offsets are in the frame's flow, from its content box. */
import type { Baselines } from "../model/fragment.ts";
import type { Box } from "../tree/box.ts";

/** The room between the floats, over some stretch of the block axis. */
export interface Band {
  readonly inlineStart: number;
  readonly inlineEnd: number;
  /** Where one of the floats that narrow it ends, so that there may be more room. Undefined if none narrows it. */
  readonly next: number | undefined;
}

/** The floats of the block formatting context, as one block container sees them. */
export interface FloatArea {
  /** A `blockSize` of zero asks about one offset. */
  bandAt(block: number, blockSize: number): Band;
  /** The inline size of a float's margin box. */
  inlineSizeOf(float: Box): number;
  /** Lays out a float and places it in the frame, no higher than `block`. Once for each float, in order. */
  place(float: Box, block: number): void;
  /** The offset that `box` must not be above, given its `clear`. `-Infinity` if there is nothing to clear. */
  clearanceFor(box: Box): number;
}

export interface Lines extends Baselines {
  readonly blockSize: number;
  /** Becomes the block container's `Fragment.details`. */
  readonly details?: object;
}
