import { boundsOf } from "../../layout/view/document-view.ts";
import { DOMException } from "../dom-exception.ts";
import { DOMRect, DOMRectList } from "../geometry/dom-rect.ts";
import { WeakList } from "../infra/weak-list.ts";
import type { DocumentFragment } from "../nodes/document-fragment.ts";
import { ensureInsertionValidity, hierarchyError } from "../nodes/insertion-validity.ts";
import { preInsert, remove, replaceAll } from "../nodes/mutation.ts";
import type { Node } from "../nodes/node.ts";
import * as tree from "../nodes/tree.ts";
import { indexOf, isText, lengthOf, NodeType, rootOf } from "../nodes/tree.ts";
import { fragmentContextFor, parseFragment } from "../parsing/fragments.ts";
import { viewOf } from "../style/document-styles.ts";
import type { Window } from "../window/window.ts";
import { AbstractRange, type BoundaryPoint, comparePoints } from "./abstract-range.ts";
import { commonAncestorOf, pointAfterRemoval, takeContents } from "./range-contents.ts";

export function validPoint(node: Node, offset: number): BoundaryPoint {
  if (node.nodeType === NodeType.DocumentType) {
    throw new DOMException("A range cannot start or end in a doctype.", "InvalidNodeTypeError");
  }
  if (offset < 0 || offset > lengthOf(node)) {
    throw new DOMException(`The offset ${offset} is outside the node's length, ${lengthOf(node)}.`, "IndexSizeError");
  }
  return { node, offset };
}

function pointBeside(node: Node, side: 0 | 1): BoundaryPoint {
  if (!node.parentNode) throw new DOMException("The node has no parent.", "InvalidNodeTypeError");
  return { node: node.parentNode, offset: indexOf(node) + side };
}

/** https://dom.spec.whatwg.org/#interface-range */
export class Range extends AbstractRange {
  /** @internal */
  constructor(start: BoundaryPoint, end = start) {
    super(start, end);
    this.track();
  }

  /** @internal */
  static construct(window: Window): Range {
    return window.document.createRange();
  }

  get commonAncestorContainer(): Node {
    return commonAncestorOf(this.start.node, this.end.node);
  }

  getClientRects(): DOMRectList {
    return new DOMRectList(viewOf(this.startContainer)?.rangeRects(this) ?? []);
  }

  getBoundingClientRect(): DOMRect {
    return DOMRect.fromRect(boundsOf([...this.getClientRects()]));
  }

  setStart(node: Node, offset: number): void {
    this.setBoundary(this.start, validPoint(node, offset));
  }

  setEnd(node: Node, offset: number): void {
    this.setBoundary(this.end, validPoint(node, offset));
  }

  setStartBefore(node: Node): void {
    this.setBoundary(this.start, pointBeside(node, 0));
  }

  setStartAfter(node: Node): void {
    this.setBoundary(this.start, pointBeside(node, 1));
  }

  setEndBefore(node: Node): void {
    this.setBoundary(this.end, pointBeside(node, 0));
  }

  setEndAfter(node: Node): void {
    this.setBoundary(this.end, pointBeside(node, 1));
  }

  collapse(toStart = false): void {
    const point = toStart ? this.start : this.end;
    this.select(point, point);
  }

  selectNode(node: Node): void {
    this.select(pointBeside(node, 0), pointBeside(node, 1));
  }

  selectNodeContents(node: Node): void {
    this.select(validPoint(node, 0), { node, offset: lengthOf(node) });
  }

  compareBoundaryPoints(how: number, source: Range): number {
    const pair = [
      [this.start, source.start],
      [this.end, source.start],
      [this.end, source.end],
      [this.start, source.end],
    ][how];
    if (!pair) throw new DOMException(`${how} is not a way to compare ranges.`, "NotSupportedError");
    this.checkSameTree(source.start.node);
    return comparePoints(pair[0], pair[1]);
  }

  deleteContents(): void {
    this.removeContents("delete");
  }

  extractContents(): DocumentFragment {
    return this.removeContents("extract");
  }

  cloneContents(): DocumentFragment {
    return takeContents(this.start, this.end, "clone");
  }

  insertNode(node: Node): void {
    const { node: container, offset } = this.start;
    if (container === node || (tree.isCharacterData(container) && !(isText(container) && container.parentNode))) {
      throw hierarchyError("The range starts where no node can go.");
    }
    let reference = isText(container) ? container : container.childNodes.item(offset);
    const parent = reference?.parentNode ?? container;
    ensureInsertionValidity(node, parent, reference);
    if (isText(container)) reference = container.splitText(offset);
    if (reference === node) reference = node.nextSibling;
    remove(node);
    const added = node.nodeType === NodeType.DocumentFragment ? node.childCount : 1;
    const endOffset = (reference ? indexOf(reference) : parent.childCount) + added;
    preInsert(node, parent, reference);
    if (this.collapsed) this.select(this.start, { node: parent, offset: endOffset });
  }

  surroundContents(parent: Node): void {
    const [first, last] = [this.start, this.end].map(({ node }) => (isText(node) ? node.parentNode : node));
    if (first !== last) throw new DOMException("The range holds only part of an element.", "InvalidStateError");
    if ([NodeType.Document, NodeType.DocumentType, NodeType.DocumentFragment].includes(parent.nodeType)) {
      throw new DOMException(`A ${parent.nodeName} node cannot surround a range.`, "InvalidNodeTypeError");
    }
    const fragment = this.extractContents();
    replaceAll(null, parent);
    this.insertNode(parent);
    parent.appendChild(fragment);
    this.selectNode(parent);
  }

  cloneRange(): Range {
    return new Range(this.start, this.end);
  }

  detach(): void {}

  isPointInRange(node: Node, offset: number): boolean {
    return rootOf(node) === rootOf(this.start.node) && this.comparePoint(node, offset) === 0;
  }

  comparePoint(node: Node, offset: number): number {
    this.checkSameTree(node);
    const point = validPoint(node, offset);
    return comparePoints(point, this.start) < 0 ? -1 : Number(comparePoints(point, this.end) > 0);
  }

  intersectsNode(node: Node): boolean {
    if (rootOf(node) !== rootOf(this.start.node)) return false;
    if (!node.parentNode) return true;
    return comparePoints(pointBeside(node, 0), this.end) < 0 && comparePoints(pointBeside(node, 1), this.start) > 0;
  }

  createContextualFragment(markup: string): DocumentFragment {
    const { node } = this.start;
    const context = fragmentContextFor(tree.isCharacterData(node) ? node.parentNode : node, node.nodeDocument);
    return parseFragment(markup, context, { scriptsMayRun: true });
  }

  override toString(): string {
    const { start, end } = this;
    const nodeAt = ({ node, offset }: BoundaryPoint): Node | null =>
      node.childNodes.item(offset) ?? tree.followingSkippingChildren(node, null);
    const stop = nodeAt(end);
    let text = "";
    for (let node = isText(start.node) ? start.node : nodeAt(start); node && node !== stop; ) {
      const from = node === start.node ? start.offset : 0;
      if (isText(node)) text += node.data.slice(from, node === end.node ? end.offset : undefined);
      node = tree.following(node, null);
    }
    return text;
  }

  /** @internal Has the range's document report its mutations. */
  track(): void {
    const document = this.start.node.nodeDocument;
    document.liveRanges ??= new WeakList();
    document.liveRanges.add(this);
  }

  /** @internal */
  willInsertBefore(child: Node): void {
    for (const point of [this.start, this.end]) {
      if (point.node === child.parentNode && point.offset > indexOf(child)) point.offset++;
    }
  }

  /** @internal https://dom.spec.whatwg.org/#live-range-pre-remove-steps */
  willRemove(node: Node): void {
    for (const point of [this.start, this.end]) {
      if (point.node === node.parentNode) point.offset -= Number(point.offset > indexOf(node));
      else if (tree.isInclusiveAncestor(node, point.node)) Object.assign(point, pointBeside(node, 0));
    }
  }

  /** @internal */
  didReplaceData(node: Node, from: number, to: number, insertedLength: number): void {
    for (const point of [this.start, this.end]) {
      if (point.node !== node || point.offset <= from) continue;
      point.offset = point.offset <= to ? from : point.offset + insertedLength - (to - from);
    }
  }

  /** @internal */
  didSplitText(node: Node, offset: number, tail: Node): void {
    for (const point of [this.start, this.end]) {
      if (point.node === node.parentNode) point.offset += Number(point.offset === indexOf(tail));
      else if (point.node === node && point.offset > offset) {
        Object.assign(point, { node: tail, offset: point.offset - offset });
      }
    }
  }

  /** @internal The data of `absorbed` now stands in `node` at `offset`. */
  willMergeText(absorbed: Node, node: Node, offset: number): void {
    for (const point of [this.start, this.end]) {
      if (point.node === absorbed) Object.assign(point, { node, offset: point.offset + offset });
      else if (point.node === absorbed.parentNode && point.offset === indexOf(absorbed)) {
        Object.assign(point, { node, offset });
      }
    }
  }

  private select(start: BoundaryPoint, end: BoundaryPoint): void {
    Object.assign(this.start, start);
    Object.assign(this.end, end);
    this.track();
  }

  private setBoundary(boundary: BoundaryPoint, point: BoundaryPoint): void {
    const staysInTree = rootOf(point.node) === rootOf(boundary.node);
    Object.assign(boundary, point);
    if (!staysInTree || comparePoints(this.start, this.end) > 0) this.select(point, point);
  }

  private removeContents(action: "extract" | "delete"): DocumentFragment {
    const point = pointAfterRemoval(this.start, this.end);
    const fragment = takeContents({ ...this.start }, { ...this.end }, action);
    this.select(point, point);
    return fragment;
  }

  private checkSameTree(node: Node): void {
    if (rootOf(node) !== rootOf(this.start.node)) {
      throw new DOMException("The two positions are in different trees.", "WrongDocumentError");
    }
  }
}
