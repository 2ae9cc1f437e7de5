import { DOMException } from "../../../dom/dom-exception.ts";
import type { Span } from "../../syntax/component-value.ts";
import { Problem, recover } from "../../syntax/problem.ts";
import { replaceInvalidCodePoints } from "../../syntax/tokenizer.ts";
import type { CSSRule, RuleSource } from "../css-rule.ts";
import { SheetParser } from "./sheet-parser.ts";

/** What became of the construct that a problem is in. */
export type Outcome =
  | "sheet unreadable"
  | "declaration dropped"
  | "rule dropped"
  | "selector dropped"
  | "never matches"
  | "ignored"
  | "kept";

export interface Reporter {
  /** `construct` is the whole declaration, or the rule up to its block. `parent` is the rule that it is in. */
  report(problem: Problem, outcome: Outcome, construct: Span, parent: CSSRule | null): void;
}

/** A piece of CSS that belongs to one sheet. All such pieces share the sheet's namespaces. */
export class SheetText implements RuleSource {
  readonly text: string;
  readonly quirks: boolean;
  readonly namespaces: Map<string, string>;

  constructor(text: string, quirks: boolean, namespaces: Map<string, string>) {
    this.text = replaceInvalidCodePoints(text);
    this.quirks = quirks;
    this.namespaces = namespaces;
  }

  parseSheet(reporter: Reporter | undefined): CSSRule[] {
    return new SheetParser(this, reporter).parseSheet();
  }

  parseRule(text: string, parent: CSSRule | null): CSSRule {
    const source = new SheetText(text, this.quirks, this.namespaces);
    const result = recover(() => new SheetParser(source, undefined).parseOneRule(parent));
    if (!(result instanceof Problem)) return result;
    const name = result.code === "misplaced" ? "HierarchyRequestError" : "SyntaxError";
    throw new DOMException(`cannot insert '${text}': ${result.message}`, name);
  }
}
