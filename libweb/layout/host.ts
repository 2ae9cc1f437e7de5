import type { ComputedStyle } from "../css/cascade/computed/computed-style.ts";
import type { TreeDocument, TreeElement, TreeNode } from "../css/tree.ts";

/** https://drafts.csswg.org/css-images-3/#natural-dimensions. `ratio` is width over height. */
export interface NaturalSize {
  readonly width?: number;
  readonly height?: number;
  readonly ratio?: number;
}

/**
 * What layout needs of a DOM beyond css/tree.ts, through which it reads text and attributes. The viewport and the fonts
 * come with the styles.
 */
export interface LayoutHost {
  readonly document: TreeDocument;
  /** Changes whenever an answer below, or any text or attribute, may have. */
  readonly version: number;
  /** True only if no node, attribute or matching rule in or below `element` has changed since that version. */
  isUntouchedSince(element: TreeElement, version: number): boolean;
  /** `pseudoElement` is a name such as `before`. */
  styleOf(element: TreeElement, pseudoElement?: string): ComputedStyle | undefined;
  /** In the flat tree. */
  childrenOf(element: TreeElement): Iterable<TreeNode>;
  /** The size of the picture that an element such as `<img>` shows. Undefined if it has none, or it is broken. */
  naturalSizeOf(element: TreeElement): NaturalSize | undefined;
}
