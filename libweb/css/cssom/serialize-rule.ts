/** https://drafts.csswg.org/cssom/#serialize-a-css-rule */
import type { CSSRule } from "./css-rule.ts";
import type { DeclarationList } from "./declaration-list.ts";

export interface RuleFormat {
  /** Whether each level is indented further. `cssText` indents only the first line of each child. */
  readonly indentsDeeply: boolean;
  serializeDeclarations(declarations: DeclarationList): string;
}

const CSS_TEXT: RuleFormat = { indentsDeeply: false, serializeDeclarations: declarations => declarations.serialize() };

export function serializeRule(rule: CSSRule, format = CSS_TEXT, indent = ""): string {
  const { layout } = rule;
  if (layout === "statement") return `${rule.header};`;
  const declarations = rule.declarations ? format.serializeDeclarations(rule.declarations) : "";
  if (layout === "bare") return declarations;
  const inner = `${indent}  `;
  const children = rule.childRules.map(child => serializeRule(child, format, format.indentsDeeply ? inner : ""));
  const items = [declarations, ...children].filter(item => item !== "");
  if (layout === "line") return `${rule.header} { ${items.map(item => `${item} `).join("")}}`;
  return `${rule.header} {\n${items.map(item => `${inner}${item}\n`).join("")}${indent}}`;
}
