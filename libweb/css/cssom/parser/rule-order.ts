/** A sheet opens with `@layer` statements, then `@import`, then `@namespace`: https://drafts.csswg.org/css-cascade-5/#at-import */
import type { CSSRule } from "../css-rule.ts";
import { CSSImportRule, CSSLayerStatementRule, CSSNamespaceRule } from "../rules/statement-rules.ts";

export const enum Section {
  Layers,
  Imports,
  Namespaces,
  Body,
}

/** The section that a sheet is in once `rule` has followed rules that reached `section`, or undefined if it may not. */
export function sectionAfter(section: Section, rule: CSSRule): Section | undefined {
  if (rule instanceof CSSImportRule) return section <= Section.Imports ? Section.Imports : undefined;
  if (rule instanceof CSSNamespaceRule) return section <= Section.Namespaces ? Section.Namespaces : undefined;
  return section === Section.Layers && rule instanceof CSSLayerStatementRule ? Section.Layers : Section.Body;
}

export function mayInsertAt(rules: readonly CSSRule[], rule: CSSRule, index: number): boolean {
  // Only statements need to come early, and they never follow a block, so the rest of the sheet cannot matter.
  const firstBlock = rules.findIndex(other => other.layout !== "statement");
  const opening = firstBlock < 0 ? rules : rules.slice(0, firstBlock + 1);
  let section: Section | undefined = Section.Layers;
  for (const next of opening.toSpliced(index, 0, rule)) {
    section = sectionAfter(section, next);
    if (section === undefined) return false;
  }
  return true;
}
