import { DOMException } from "../dom-exception.ts";
import type { Document } from "../nodes/document.ts";
import type { Node } from "../nodes/node.ts";
import { lengthOf, rootOf } from "../nodes/tree.ts";
import { type BoundaryPoint, comparePoints } from "./abstract-range.ts";
import { Range, validPoint } from "./range.ts";

/** https://w3c.github.io/selection-api/#selection-interface */
export class Selection {
  private range: Range | null = null;
  private isBackwards = false;

  /** @internal */
  constructor(private readonly document: Document) {}

  get anchorNode(): Node | null {
    return this.anchor?.node ?? null;
  }

  get anchorOffset(): number {
    return this.anchor?.offset ?? 0;
  }

  get focusNode(): Node | null {
    return this.focus?.node ?? null;
  }

  get focusOffset(): number {
    return this.focus?.offset ?? 0;
  }

  get isCollapsed(): boolean {
    return this.range?.collapsed ?? true;
  }

  get rangeCount(): number {
    return this.range ? 1 : 0;
  }

  get type(): string {
    return this.range ? (this.range.collapsed ? "Caret" : "Range") : "None";
  }

  getRangeAt(index: number): Range {
    if (index !== 0 || !this.range) throw new DOMException(`The selection has no range ${index}.`, "IndexSizeError");
    return this.range;
  }

  addRange(range: Range): void {
    if (rootOf(range.startContainer) === this.document) this.range ??= range;
  }

  removeRange(range: Range): void {
    if (range !== this.range) throw new DOMException("The range is not the selection's.", "NotFoundError");
    this.removeAllRanges();
  }

  removeAllRanges(): void {
    this.range = null;
    this.isBackwards = false;
  }

  empty(): void {
    this.removeAllRanges();
  }

  collapse(node: Node | null, offset = 0): void {
    if (node) this.setBaseAndExtent(node, offset, node, offset);
    else this.removeAllRanges();
  }

  collapseToStart(): void {
    this.collapse(this.requireRange().startContainer, this.requireRange().startOffset);
  }

  collapseToEnd(): void {
    this.collapse(this.requireRange().endContainer, this.requireRange().endOffset);
  }

  extend(node: Node, offset = 0): void {
    this.requireRange();
    this.setBaseAndExtent(this.anchorNode as Node, this.anchorOffset, node, offset);
  }

  setBaseAndExtent(anchorNode: Node, anchorOffset: number, focusNode: Node, focusOffset: number): void {
    const [anchor, focus] = [validPoint(anchorNode, anchorOffset), validPoint(focusNode, focusOffset)];
    if (!anchorNode.isConnected || anchorNode.nodeDocument !== this.document) return;
    if (rootOf(anchorNode) !== rootOf(focusNode)) return;
    this.isBackwards = comparePoints(anchor, focus) > 0;
    this.range = this.isBackwards ? new Range(focus, anchor) : new Range(anchor, focus);
  }

  selectAllChildren(node: Node): void {
    this.setBaseAndExtent(node, 0, node, Math.min(node.childCount, lengthOf(node)));
  }

  deleteFromDocument(): void {
    this.range?.deleteContents();
  }

  toString(): string {
    return this.range?.toString() ?? "";
  }

  private get anchor(): BoundaryPoint | undefined {
    return this.isBackwards ? this.range?.end : this.range?.start;
  }

  private get focus(): BoundaryPoint | undefined {
    return this.isBackwards ? this.range?.start : this.range?.end;
  }

  private requireRange(): Range {
    if (!this.range) throw new DOMException("The selection is empty.", "InvalidStateError");
    return this.range;
  }
}
