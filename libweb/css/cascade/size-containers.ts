/** Where style waits for layout: https://drafts.csswg.org/css-conditional-5/#size-container */
import type { TreeElement } from "../tree.ts";
import type { ComputedStyle } from "./computed/computed-style.ts";
import { AXES, type ContentSize, containsAxis } from "./computed/containers.ts";

/** An element with `container-type: size` or `inline-size`, and the size that its descendants' styles assume. */
export class SizeContainer {
  /** How many size containers it lies in. */
  readonly depth: number;
  /** Whether the style of a descendant may depend on the size. */
  hasDependents = false;
  /** Undefined until layout has run, and null if the element has no box that can be a container. */
  size: ContentSize | null | undefined = undefined;
  /** Whether layout has yet to measure it, since it was made or since the container around it changed. */
  isPending = true;
  private inner: { readonly of: ComputedStyle; readonly style: ComputedStyle } | undefined = undefined;

  constructor(
    readonly element: TreeElement,
    readonly outer: SizeContainer | undefined,
  ) {
    this.depth = outer ? outer.depth + 1 : 0;
  }

  /** What the children inherit from. It is this container's alone, though other elements may share `style`. */
  innerStyle(style: ComputedStyle): ComputedStyle {
    if (this.inner?.of !== style) this.inner = { of: style, style: style.asContainer(this) };
    return this.inner.style;
  }

  addDependent(): void {
    for (let each: SizeContainer | undefined = this; each && !each.hasDependents; each = each.outer) {
      each.hasDependents = true;
    }
  }

  /** Whether layout must run again. `style` says which axes can be queried. */
  resize(size: ContentSize | null, style: ComputedStyle): boolean {
    const { size: old, isPending: wasPending } = this;
    this.size = size;
    this.isPending = false;
    const isSame =
      old && size ? AXES.every(axis => old[axis] === size[axis] || !containsAxis(style, axis)) : old === size;
    if (isSame || !this.hasDependents) return wasPending;
    this.inner = undefined;
    return true;
  }
}
