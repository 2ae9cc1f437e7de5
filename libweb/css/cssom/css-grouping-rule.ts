import { DOMException } from "../../dom/dom-exception.ts";
import { CSSRule, CSSRuleList, type RuleLayout } from "./css-rule.ts";

/** `limit` is the first index that is out of range. */
export function checkRuleIndex(index: number, limit: number): void {
  if (!(index >= 0 && index < limit)) throw new DOMException(`there is no rule at index ${index}`, "IndexSizeError");
}

/** https://drafts.csswg.org/cssom/#the-cssgroupingrule-interface */
export abstract class CSSGroupingRule extends CSSRule {
  private readonly children: CSSRule[] = [];
  private list: CSSRuleList | undefined = undefined;

  get cssRules(): CSSRuleList {
    this.list ??= new CSSRuleList(this.children);
    return this.list;
  }

  insertRule(text: string, index = 0): number {
    checkRuleIndex(index, this.children.length + 1);
    const rule = this.source.parseRule(text, this);
    rule.attach(this, null);
    this.children.splice(index, 0, rule);
    this.changed();
    return index;
  }

  deleteRule(index: number): void {
    checkRuleIndex(index, this.children.length);
    this.children.splice(index, 1)[0].attach(null, null);
    this.changed();
  }

  /** @internal */
  override get layout(): RuleLayout {
    return "lines";
  }

  /** @internal */
  override get childRules(): readonly CSSRule[] {
    return this.children;
  }

  /** @internal */
  appendChild(rule: CSSRule): void {
    rule.attach(this, null);
    this.children.push(rule);
  }
}
