/**
 * Turns jumps back into statements. A loop range becomes a loop and a try range a `try`; each forward jump becomes a
 * `break` out of a labelled block that ends at its target. This always works, since a range is entered only at its start.
 */
import { type Executable, jumpTargets, Loop, type Range, type TryRange } from "../executable.ts";
import { Op } from "../opcodes.ts";

export interface Construct extends Range {
  /** Null for a labelled block. */
  readonly range: Loop | TryRange | null;
  /** In order. The instructions that none of them covers belong to this construct itself. */
  readonly children: Construct[];
}

/** The outermost constructs within `extent`. Jumps that leave it get no block. */
export function findConstructs({ instructions, ranges }: Executable, extent: Range): Construct[] {
  const firstJumps = new Map<number, number>();
  const noteJump = (from: number, to: number): void => {
    if (to < extent.end) firstJumps.set(to, Math.min(from, firstJumps.get(to) ?? from));
  };
  // A try range that coincides with a loop is around it: nothing inside could cover the instruction that repeats it.
  const inside = ranges
    .slice(0, extent instanceof Loop ? ranges.indexOf(extent) + 1 : undefined)
    .filter(({ start }) => start >= extent.start);
  for (const range of inside) if (!(range instanceof Loop)) noteJump(range.start, range.handler.index);
  for (let index = extent.start; index < extent.end; index++) {
    if (instructions[index].op !== Op.Loop)
      for (const target of jumpTargets(instructions[index])) noteJump(index, target.index);
  }

  // Inner before outer: by end, and for the same end, ranges in their own order and then the block.
  const constructs: Construct[] = [
    ...inside.map(range => ({ start: range.start, end: range.end, range, children: [] })),
    ...[...firstJumps].map(([end, start]) => ({ start, end, range: null, children: [] })),
  ].sort((left, right) => left.end - right.end);

  const outermost: Construct[] = [];
  for (const construct of constructs) {
    // A block that would cut across another construct starts earlier instead, to hold all of it.
    while (outermost.length > 0 && outermost[outermost.length - 1].end > construct.start) {
      const child = outermost.pop() as Construct;
      construct.start = Math.min(construct.start, child.start);
      construct.children.push(child);
    }
    construct.children.reverse();
    outermost.push(construct);
  }
  return outermost;
}
