/** `css-parse --html PAGE --layout` */
import type { Element } from "../../../libweb/dom/nodes/element.ts";
import { TextPiece } from "../../../libweb/layout/inline/text-piece.ts";
import type { Rect } from "../../../libweb/layout/model/flow.ts";
import type { Box, BoxKind, BoxLevel } from "../../../libweb/layout/tree/box.ts";
import type { Scene } from "../../../libweb/layout/view/scene.ts";
import { escapeControlCharacters } from "../../text/code-frame.ts";
import { nameOfElement } from "./describe-styles.ts";

/** In the viewport, after transforms. A piece of text has its text. */
interface FragmentDescription extends Rect {
  readonly text?: string;
}

export interface BoxDescription {
  /** Null for text, and for an anonymous box. */
  readonly element: string | null;
  readonly line: number | null;
  readonly kind: BoxKind;
  readonly level: BoxLevel;
  readonly fragments: readonly FragmentDescription[];
  readonly children: readonly BoxDescription[];
}

export function describeBox(scene: Scene, box: Box): BoxDescription {
  const element = box.kind === "text" || box.isAnonymous ? undefined : (box.node as Element);
  const fragments = scene.fragmentsOf(box).map(placed => {
    const { details } = placed.fragment;
    return { ...scene.toViewport(placed), ...(details instanceof TextPiece && { text: details.text }) };
  });
  return {
    element: element ? nameOfElement(element, box.pseudoElement) : null,
    line: element?.sourceLine || null,
    kind: box.kind,
    level: box.level,
    fragments,
    // White space that collapsed to nothing has no fragments.
    children: box.children
      .map(child => describeBox(scene, child))
      .filter(child => child.kind !== "text" || child.fragments.length > 0),
  };
}

function formatRect({ x, y, width, height }: Rect): string {
  const [left, top, across, down] = [x, y, width, height].map(amount => Number(amount.toFixed(2)));
  return `${across}×${down} at ${left},${top}`;
}

/** A line for each box, and one for each piece of text. */
export function* formatBox(box: BoxDescription, indent = ""): Generator<string> {
  const { element, kind, level, fragments } = box;
  const role = level === "block" || kind === "inline" || kind.endsWith("break") ? kind : `${level} ${kind}`;
  const lines =
    kind === "text"
      ? fragments.map(piece => `${JSON.stringify(piece.text)} ${formatRect(piece)}`)
      : [`${element ?? "anonymous"} (${role}) ${fragments.map(formatRect).join("; ")}`.trimEnd()];
  for (const line of lines) yield `${indent}${escapeControlCharacters(line)}\n`;
  for (const child of box.children) yield* formatBox(child, `${indent}  `);
}
