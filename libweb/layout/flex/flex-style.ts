/** The flex properties, and those of `display: -webkit-box` in their terms. */
import { PropertyID } from "../../css/generated/properties.ts";
import { type Alignment, type AlignmentKeyword, contentAlignment, selfAlignment } from "../alignment.ts";
import { type Axis, otherAxis } from "../model/flow.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { type Size, toSize } from "../style/size.ts";

export interface ContainerStyle {
  readonly main: Axis;
  readonly cross: Axis;
  /** Whether main-start is at the end of the main axis. */
  readonly isMainReversed: boolean;
  readonly isCrossReversed: boolean;
  readonly isMultiLine: boolean;
  /** The least number of lines, if they are balanced. */
  readonly balancedLines: number | undefined;
  readonly justifyContent: Alignment;
  /** https://compat.spec.whatwg.org/#css-keyword-mappings */
  readonly isWebkitBox: boolean;
}

export interface ItemStyle {
  readonly grow: number;
  readonly shrink: number;
  readonly basis: Size;
}

/** Balancing takes time in proportion to the items times `flex-line-count`. */
const MAX_LINE_COUNT = 100;

const WEBKIT_ALIGNMENTS: Readonly<Record<string, AlignmentKeyword>> = {
  start: "flex-start",
  end: "flex-end",
  center: "center",
  justify: "space-between",
  baseline: "baseline",
  stretch: "stretch",
};

export function readContainerStyle(style: LayoutStyle): ContainerStyle {
  if (style.display.startsWith("-webkit-") && style.display.endsWith("box")) return readWebkitBox(style);
  const direction = style.keyword(PropertyID.FlexDirection);
  const wrap = style.keywords(PropertyID.FlexWrap);
  const lineCount = style.number(PropertyID.FlexLineCount) ?? 1;
  const main = direction.startsWith("row") ? "inline" : "block";
  return {
    main,
    cross: otherAxis(main),
    isMainReversed: direction.endsWith("reverse"),
    isCrossReversed: wrap.includes("wrap-reverse"),
    isMultiLine: !wrap.includes("nowrap"),
    balancedLines: wrap.includes("balance") ? Math.min(lineCount, MAX_LINE_COUNT) : undefined,
    justifyContent: contentAlignment(style, "justify"),
    isWebkitBox: false,
  };
}

function readWebkitBox(style: LayoutStyle): ContainerStyle {
  const main = style.keyword(PropertyID.WebkitBoxOrient) === "horizontal" ? "inline" : "block";
  const isMainReversed = style.keyword(PropertyID.WebkitBoxDirection) === "reverse";
  const pack = style.keyword(PropertyID.WebkitBoxPack);
  return {
    main,
    cross: otherAxis(main),
    isMainReversed,
    isCrossReversed: false,
    isMultiLine: false,
    balancedLines: undefined,
    justifyContent: { keyword: WEBKIT_ALIGNMENTS[pack], overflow: undefined },
    isWebkitBox: true,
  };
}

export function readItemStyle(style: LayoutStyle): ItemStyle {
  return {
    grow: style.number(PropertyID.FlexGrow) ?? 0,
    shrink: style.number(PropertyID.FlexShrink) ?? 1,
    basis: toSize(style.computed.get(PropertyID.FlexBasis)),
  };
}

export function readWebkitItemStyle(style: LayoutStyle): ItemStyle {
  const flex = Math.max(0, style.number(PropertyID.WebkitBoxFlex) ?? 0);
  return { grow: flex, shrink: flex, basis: "auto" };
}

export function crossAlignmentOf(child: LayoutStyle, container: LayoutStyle): Alignment {
  if (!container.view(readContainerStyle).isWebkitBox) return selfAlignment(child, "align", container);
  return { keyword: WEBKIT_ALIGNMENTS[container.keyword(PropertyID.WebkitBoxAlign)], overflow: undefined };
}
