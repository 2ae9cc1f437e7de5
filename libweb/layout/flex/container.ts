import { gapOf } from "../items.ts";
import type { Flow, Logical } from "../model/flow.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import type { Box } from "../tree/box.ts";
import { type ContainerStyle, readContainerStyle } from "./flex-style.ts";

/** A flex container, with what is known of its size before its items are laid out. */
export interface FlexContainer extends ContainerStyle {
  readonly box: Box;
  readonly style: LayoutStyle;
  readonly flow: Flow;
  /** Of the content box, where it is definite. */
  readonly size: Logical<number | undefined>;
  readonly mainGap: number;
  readonly crossGap: number;
}

export function flexContainer(box: Box, size: Logical<number | undefined>): FlexContainer {
  const { style } = box;
  const flex = style.view(readContainerStyle);
  const mainGap = gapOf(style, flex.main, size[flex.main]);
  const crossGap = gapOf(style, flex.cross, size[flex.cross]);
  return { ...flex, box, style, flow: style.flow, size, mainGap, crossGap };
}
