import type { Element } from "./element.ts";
import { compareTreeOrder } from "./tree.ts";

/** The elements of a document by the value of one attribute. Duplicates are sorted only when someone asks. */
export class ElementIndex {
  private readonly entries = new Map<string, { elements: Set<Element>; sorted: Element[] | null }>();

  add(key: string | null, element: Element): void {
    if (!key) return;
    const elements = this.entries.get(key)?.elements ?? new Set();
    this.entries.set(key, { elements: elements.add(element), sorted: null });
  }

  delete(key: string | null, element: Element): void {
    const entry = key ? this.entries.get(key) : undefined;
    if (!entry?.elements.delete(element)) return;
    entry.sorted = null;
    if (entry.elements.size === 0) this.entries.delete(key as string);
  }

  /** In tree order. */
  get(key: string): readonly Element[] {
    const entry = this.entries.get(key);
    if (!entry) return [];
    entry.sorted ??= [...entry.elements].sort(compareTreeOrder);
    return entry.sorted;
  }

  unordered(key: string): Element[] {
    return [...(this.entries.get(key)?.elements ?? [])];
  }
}
