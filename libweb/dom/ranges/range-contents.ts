/** Copying and cutting what lies between two boundary points. */
import type { DocumentFragment } from "../nodes/document-fragment.ts";
import { hierarchyError } from "../nodes/insertion-validity.ts";
import { remove } from "../nodes/mutation.ts";
import type { Node } from "../nodes/node.ts";
import { inclusiveAncestorsOf, indexOf, isCharacterData, NodeType } from "../nodes/tree.ts";
import { type BoundaryPoint, childTowards } from "./abstract-range.ts";

export function commonAncestorOf(first: Node, second: Node): Node {
  const ancestors = new Set(inclusiveAncestorsOf(first));
  return inclusiveAncestorsOf(second).find(node => ancestors.has(node)) as Node;
}

/** Where a range collapses to, once its contents are gone. */
export function pointAfterRemoval(start: BoundaryPoint, end: BoundaryPoint): BoundaryPoint {
  const node = commonAncestorOf(start.node, end.node);
  return node === start.node ? { ...start } : { node, offset: indexOf(childTowards(node, start.node)) + 1 };
}

function siblingsBetween(first: Node | null, stop: Node | null): Node[] {
  const nodes: Node[] = [];
  for (let node = first; node && node !== stop; node = node.nextSibling) nodes.push(node);
  return nodes;
}

/**
 * The standard states these three recursively. Here the nodes that hold only the start are visited inside out, then
 * the children of the common ancestor, then the nodes that hold only the end, outside in: the same order.
 * https://dom.spec.whatwg.org/#concept-range-extract
 */
export function takeContents(
  start: BoundaryPoint,
  end: BoundaryPoint,
  action: "clone" | "extract" | "delete",
): DocumentFragment {
  const fragment = start.node.nodeDocument.createDocumentFragment();
  if (start.node === end.node && start.offset === end.offset) return fragment;

  const takeWhole = (nodes: Node[], copy: Node): void => {
    for (const node of nodes) {
      if (action === "delete") remove(node);
      else copy.appendChild(action === "clone" ? node.cloneNode(true) : node);
    }
  };
  const takeInside = (node: Node, from: number, to: number): Node => {
    const copy = node.cloneNode();
    if (isCharacterData(node)) {
      copy.nodeValue = node.data.slice(from, to);
      if (action !== "clone") node.deleteData(from, to - from);
    } else {
      takeWhole(siblingsBetween(node.childNodes.item(from), node.childNodes.item(to)), copy);
    }
    return copy;
  };

  if (start.node === end.node && isCharacterData(start.node)) {
    fragment.appendChild(takeInside(start.node, start.offset, end.offset));
    return fragment;
  }
  const common = commonAncestorOf(start.node, end.node);
  const [startPath, endPath] = [start, end].map(({ node }) => {
    const ancestors = inclusiveAncestorsOf(node);
    return ancestors.slice(0, ancestors.indexOf(common));
  });
  const contained = siblingsBetween(
    startPath.length > 0 ? startPath[startPath.length - 1].nextSibling : common.childNodes.item(start.offset),
    endPath.at(-1) ?? common.childNodes.item(end.offset),
  );
  if (action !== "delete" && contained.some(node => node.nodeType === NodeType.DocumentType)) {
    throw hierarchyError("A fragment cannot hold a doctype.");
  }

  let inner: Node | null = null;
  for (const [index, node] of startPath.entries()) {
    const copy: Node = inner ? node.cloneNode() : takeInside(node, start.offset, Number.POSITIVE_INFINITY);
    if (inner) {
      copy.appendChild(inner);
      takeWhole(siblingsBetween(startPath[index - 1].nextSibling, null), copy);
    }
    inner = copy;
  }
  if (inner) fragment.appendChild(inner);
  takeWhole(contained, fragment);
  let outer: Node = fragment;
  for (const [index, node] of [...endPath.entries()].reverse()) {
    outer = outer.appendChild(index === 0 ? takeInside(node, 0, end.offset) : node.cloneNode());
    if (index > 0) takeWhole(siblingsBetween(node.firstChild, endPath[index - 1]), outer);
  }
  return fragment;
}
