import type { Box } from "../tree/box.ts";
import type { Rect, Sides } from "./flow.ts";
import type { Child, Fragment } from "./fragment.ts";

/** A fragment in its place on the page: its border box from the initial containing block, before scrolling and transforms. */
export class Placed implements Rect {
  readonly fragment: Fragment;
  readonly x: number;
  readonly y: number;
  private placedChildren: readonly Placed[] | undefined = undefined;

  private childrenByBox: Map<Box, Placed[]> | undefined = undefined;

  /** `parent` is the fragment of its containing block, or of the block container whose line it is on. */
  constructor(
    readonly child: Child,
    readonly parent?: Placed,
  ) {
    this.fragment = child.fragment;
    this.x = child.x + (parent?.x ?? 0);
    this.y = child.y + (parent?.y ?? 0);
  }

  get box(): Box {
    return this.fragment.box;
  }

  get width(): number {
    return this.fragment.width;
  }

  get height(): number {
    return this.fragment.height;
  }

  get margin(): Sides {
    return this.child.margin;
  }

  get children(): readonly Placed[] {
    this.placedChildren ??= this.fragment.children.map(child => new Placed(child, this));
    return this.placedChildren;
  }

  childrenOf(box: Box): readonly Placed[] | undefined {
    if (!this.childrenByBox) {
      this.childrenByBox = new Map();
      for (const child of this.children) {
        const siblings = this.childrenByBox.get(child.box);
        if (siblings) siblings.push(child);
        else this.childrenByBox.set(child.box, [child]);
      }
    }
    return this.childrenByBox.get(box);
  }
}
