import * as reflected from "../generated/reflected.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import { assignSlottables, isSlot } from "../nodes/slots.ts";
import { childrenOf, isElement, isText } from "../nodes/tree.ts";
import { HTMLElement } from "./html-element.ts";
import { reflecting } from "./reflection.ts";

const manualSlots = new WeakMap<Node, HTMLSlotElement>();

/** https://html.spec.whatwg.org/#the-slot-element */
export class HTMLSlotElement extends reflecting(HTMLElement, reflected.HTMLSlotElement) {
  /** @internal */ slotted: Node[] = [];
  /** @internal */ manuallyAssigned = new Set<Node>();

  assignedNodes(options: { flatten?: boolean } = {}): Node[] {
    if (!options.flatten) return [...this.slotted];
    const flattened: Node[] = [];
    const pending: Node[] = this.containingShadowRoot ? [this] : [];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (isSlot(node) && node.containingShadowRoot) {
        for (const child of (node.slotted.length > 0 ? node.slotted : childrenOf(node)).toReversed())
          pending.push(child);
      } else if (isElement(node) || isText(node)) {
        flattened.push(node);
      }
    }
    return flattened;
  }

  assignedElements(options: { flatten?: boolean } = {}): Element[] {
    return this.assignedNodes(options).filter(isElement);
  }

  assign(...nodes: Node[]): void {
    for (const node of nodes) {
      manualSlots.get(node)?.manuallyAssigned.delete(node);
      manualSlots.set(node, this);
    }
    this.manuallyAssigned = new Set(nodes);
    if (this.containingShadowRoot) assignSlottables(this.containingShadowRoot);
  }

  /** @internal */
  override attributeChanged(name: string, oldValue: string | null, value: string | null): void {
    super.attributeChanged(name, oldValue, value);
    if (name === "name" && this.containingShadowRoot) assignSlottables(this.containingShadowRoot);
  }
}
