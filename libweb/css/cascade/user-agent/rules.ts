import { createStyleSheet } from "../../cssom/css-style-sheet.ts";
import type { MediaEnvironment } from "../../media/environment.ts";
import { Origin } from "../cascaded-style.ts";
import { RuleSet } from "../matching/rule-set.ts";
import { FORM_CONTROLS_SHEET } from "./form-controls-sheet.ts";
import { FOREIGN_SHEET, HTML_SHEET, QUIRKS_SHEET } from "./html-sheet.ts";

export const USER_AGENT_SHEETS = [HTML_SHEET, FORM_CONTROLS_SHEET, FOREIGN_SHEET];

const ruleSets = new Map<boolean, RuleSet>();

/** The sheets have no media queries, so every document in one mode shares one set. */
export function userAgentRules(isQuirks: boolean, environment: MediaEnvironment): RuleSet {
  let rules = ruleSets.get(isQuirks);
  if (!rules) {
    const texts = isQuirks ? [...USER_AGENT_SHEETS, QUIRKS_SHEET] : USER_AGENT_SHEETS;
    rules = new RuleSet(
      texts.map(text => createStyleSheet(text, {})),
      { origin: Origin.UserAgent, environment, isQuirks },
    );
    ruleSets.set(isQuirks, rules);
  }
  return rules;
}
