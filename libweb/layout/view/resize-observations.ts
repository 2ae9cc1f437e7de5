/** Resize Observer, apart from any DOM: https://drafts.csswg.org/resize-observer/#algorithms */
import { parentOrHost, type TreeElement } from "../../css/tree.ts";
import type { Dimensions, Logical, Rect } from "../model/flow.ts";
import { contentBoxOf, EMPTY_RECT } from "../model/rect.ts";
import type { DocumentView } from "./document-view.ts";

const OBSERVED_BOXES = ["border-box", "content-box", "device-pixel-content-box"] as const;
export type ObservedBox = (typeof OBSERVED_BOXES)[number];

export interface Resize<Target> {
  readonly target: Target;
  /** From the corner of the padding box. */
  readonly contentRect: Rect;
  readonly sizes: Readonly<Record<ObservedBox, Logical>>;
}

interface Observation {
  readonly box: ObservedBox;
  /** Undefined at first, so that even an empty box is reported once. */
  reported?: Logical;
}

const NO_SIZE: Logical = { inline: 0, block: 0 };

function measure<Target extends TreeElement>(target: Target, view: DocumentView | undefined): Resize<Target> {
  const fragment = view?.update().placedOf(target)?.fragment;
  if (!fragment || fragment.box.isInlineContent) {
    const sizes = { "border-box": NO_SIZE, "content-box": NO_SIZE, "device-pixel-content-box": NO_SIZE };
    return { target, contentRect: EMPTY_RECT, sizes };
  }
  const { flow, computed } = fragment.box.style;
  const sizeOf = (box: Dimensions): Logical => ({ inline: flow.size(box, "inline"), block: flow.size(box, "block") });
  const { width, height } = contentBoxOf(fragment);
  const ratio = computed.generation.environment.devicePixelRatio;
  return {
    target,
    contentRect: { x: fragment.padding.left, y: fragment.padding.top, width, height },
    sizes: {
      "border-box": sizeOf(fragment),
      "content-box": sizeOf({ width, height }),
      "device-pixel-content-box": sizeOf({ width: Math.round(width * ratio), height: Math.round(height * ratio) }),
    },
  };
}

function depthOf(target: TreeElement): number {
  let depth = 0;
  for (let each: TreeElement | null = target; each; each = parentOrHost(each)) depth++;
  return depth;
}

/** The state of one ResizeObserver. `viewOf` gives nothing for an element that is not in a document. */
export class ResizeObservations<Target extends TreeElement> {
  readonly targets = new Map<Target, Observation>();

  constructor(
    private readonly viewOf: (target: Target) => DocumentView | undefined,
    private readonly notify: (resizes: Resize<Target>[]) => void,
  ) {}

  observe(target: Target, box: ObservedBox = "content-box"): void {
    if (!OBSERVED_BOXES.includes(box)) throw new TypeError(`'${box}' is not one of ${OBSERVED_BOXES.join(", ")}.`);
    if (this.targets.get(target)?.box === box) return;
    this.targets.delete(target);
    this.targets.set(target, { box });
  }

  /** The targets whose size is not what was last reported. */
  changes(): Resize<Target>[] {
    return [...this.targets].flatMap(([target, { box, reported }]) => {
      const resize = measure(target, this.viewOf(target));
      const { inline, block } = resize.sizes[box];
      return inline === reported?.inline && block === reported.block ? [] : resize;
    });
  }

  report(changes: readonly Resize<Target>[]): void {
    const observed = changes.filter(({ target, sizes }) => {
      const observation = this.targets.get(target);
      if (observation) observation.reported = sizes[observation.box];
      return observation;
    });
    if (observed.length > 0) this.notify(observed);
  }
}

/**
 * One frame's notifications. What the callbacks resize is reported too, but only deeper in the tree each time. Returns
 * whether some changes had to be left for the next frame.
 */
export function deliverResizes<Target extends TreeElement>(observers: Iterable<ResizeObservations<Target>>): boolean {
  for (let depth = 0; ; ) {
    const gathered = [...observers].map(observer => ({ observer, changes: observer.changes() }));
    const depths = gathered.flatMap(({ changes }) => changes.map(({ target }) => depthOf(target)));
    const shallowest = depths.reduce((least, each) => (each > depth ? Math.min(least, each) : least), Infinity);
    if (shallowest === Infinity) return depths.length > 0;
    const due = gathered.map(({ changes }) => changes.filter(({ target }) => depthOf(target) > depth));
    for (const [index, { observer }] of gathered.entries()) observer.report(due[index]);
    depth = shallowest;
  }
}
