import { LiveList } from "../../dom/collections/live-list.ts";
import type { CSSStyleSheet } from "./css-style-sheet.ts";

/** https://drafts.csswg.org/cssom/#the-stylesheetlist-interface */
export class StyleSheetList extends LiveList<CSSStyleSheet> {
  private readonly sheets: () => readonly CSSStyleSheet[];

  /** @internal */
  constructor(sheets: () => readonly CSSStyleSheet[]) {
    super();
    this.sheets = sheets;
  }

  get length(): number {
    return this.sheets().length;
  }

  item(index: number): CSSStyleSheet | null {
    return this.sheets()[index] ?? null;
  }
}
