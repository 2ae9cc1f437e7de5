/** https://drafts.csswg.org/css-page-3/#syntax-page-selector */
import { AtRuleID } from "../../generated/descriptors.ts";
import { type ComponentValue, keywordOf, splitOnCommas, TokenType } from "../../syntax/component-value.ts";
import { Cursor } from "../../syntax/cursor.ts";
import { Problem, unlessInvalid } from "../../syntax/problem.ts";
import { serializeIdentifier } from "../../syntax/serialize.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { CSSGroupingRule } from "../css-grouping-rule.ts";
import { CSSRule, type RuleLayout, type RuleSource, RuleType } from "../css-rule.ts";
import { CSSPageDescriptors, CSSStyleProperties } from "../css-style-declaration.ts";
import { type DeclarationGrammar, DeclarationList } from "../declaration-list.ts";

const PSEUDO_PAGES = ["first", "left", "right", "blank"];

const PAGE_DECLARATIONS: DeclarationGrammar = {
  place: "@page",
  atRule: AtRuleID.Page,
  allowsImportant: true,
  allowsProperty: () => true,
};
const MARGIN_DECLARATIONS: DeclarationGrammar = { ...PAGE_DECLARATIONS, place: "a margin box", atRule: undefined };

/** Returns the list serialized, since nothing matches pages. */
export function parsePageSelectors(values: readonly ComponentValue[]): string {
  const parts = splitOnCommas(values);
  const selectors = parts.map(part => {
    const cursor = new Cursor(part);
    let text = serializeIdentifier(cursor.consumeIdent() ?? "");
    for (let token = cursor.nextRaw(); token; token = cursor.nextRaw()) {
      const name = token.type === TokenType.Colon ? cursor.nextRaw() : undefined;
      const keyword = keywordOf(name) ?? "";
      if (!PSEUDO_PAGES.includes(keyword)) {
        throw new Problem("invalid-selector", "invalid page selector", name ?? token, name && PSEUDO_PAGES);
      }
      text += `:${keyword}`;
    }
    if (text === "" && parts.length > 1) throw new Problem("invalid-selector", "expected a page selector");
    return text;
  });
  return selectors.join(", ");
}

/** https://drafts.csswg.org/cssom/#the-csspagerule-interface */
export class CSSPageRule extends CSSGroupingRule {
  private selectors: string;
  private readonly descriptors: CSSPageDescriptors;

  /** @internal */
  constructor(source: RuleSource, selectors: string) {
    const declarations = new DeclarationList(PAGE_DECLARATIONS, source.quirks);
    super(source, declarations);
    this.selectors = selectors;
    this.descriptors = new CSSPageDescriptors(declarations, this);
  }

  override get type(): number {
    return RuleType.Page;
  }

  get selectorText(): string {
    return this.selectors;
  }

  set selectorText(text: string) {
    this.selectors = unlessInvalid(() => parsePageSelectors(parseComponentValues(text))) ?? this.selectors;
    this.changed();
  }

  get style(): CSSPageDescriptors {
    return this.descriptors;
  }

  set style(text: string) {
    this.descriptors.cssText = text;
  }

  /** @internal */
  get header(): string {
    return this.selectors ? `@page ${this.selectors}` : "@page";
  }

  /** @internal */
  override get layout(): RuleLayout {
    return "line";
  }
}

/** https://drafts.csswg.org/cssom/#the-cssmarginrule-interface */
export class CSSMarginRule extends CSSRule {
  readonly name: string;
  private readonly properties: CSSStyleProperties;

  /** @internal */
  constructor(source: RuleSource, name: string) {
    const declarations = new DeclarationList(MARGIN_DECLARATIONS, source.quirks);
    super(source, declarations);
    this.name = name;
    this.properties = new CSSStyleProperties(declarations, this);
  }

  override get type(): number {
    return RuleType.Margin;
  }

  get style(): CSSStyleProperties {
    return this.properties;
  }

  set style(text: string) {
    this.properties.cssText = text;
  }

  /** @internal */
  get header(): string {
    return `@${this.name}`;
  }
}
