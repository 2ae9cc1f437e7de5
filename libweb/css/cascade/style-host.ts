import type { CSSStyleSheet } from "../cssom/css-style-sheet.ts";
import type { FontHost } from "../fonts/document-fonts.ts";
import type { MediaEnvironment } from "../media/environment.ts";
import type { TreeDocument, TreeElement, TreeParent } from "../tree.ts";
import type { Declaration } from "../values/declaration.ts";
import type { EffectSample } from "./animations/keyframes.ts";
import type { ComputedStyle } from "./computed/computed-style.ts";

/** Keeps a document's animations. */
export interface Animator {
  /** Hears of each mutation that can affect style. */
  styleChanged(): void;
  /**
   * The effects on an element or a pseudo-element, weakest first. `style` is its style without them, and
   * `startingStyle` gives that with the `@starting-style` rules too, if any match.
   */
  samplesFor(
    element: TreeElement,
    pseudoElement: string,
    style: ComputedStyle,
    startingStyle: () => ComputedStyle | undefined,
  ): readonly EffectSample[];
}

/** What the cascade needs of a DOM beyond tree.ts. Each DOM has one implementation, which also reports its mutations. */
export interface StyleHost {
  readonly document: TreeDocument;
  /** The same object for as long as nothing in it changes. */
  readonly environment: MediaEnvironment;
  readonly baseUrl: string;
  readonly animator?: Animator;
  /** Without it, only the built-in fonts are used. */
  readonly fonts?: FontHost;
  /** Brings layout up to date, through `StyleEngine.interleave`. Without it, no container has a size. */
  updateLayout?(): void;
  /** The sheets of a document or a shadow root, in the order in which they cascade. */
  sheetsOf(root: TreeParent): readonly CSSStyleSheet[];
  /** The declarations of the `style` attribute: the same array for as long as they do not change. */
  inlineStyleOf(element: TreeElement): readonly Declaration[] | undefined;
  /** Closed shadow roots included. */
  shadowRootOf(element: TreeElement): TreeParent | null;
  /** Slots in closed shadow trees included. */
  slotOf(element: TreeElement): TreeElement | null;
  /** Null for the root element, and for an element that is not in the flat tree. */
  flatParentOf(element: TreeElement): TreeElement | null;
}
