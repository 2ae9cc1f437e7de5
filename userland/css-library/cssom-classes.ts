/** The classes of style sheets and their rules, which users test with `instanceof`. */

export { CSSGroupingRule } from "../../libweb/css/cssom/css-grouping-rule.ts";
export { CSSRule } from "../../libweb/css/cssom/css-rule.ts";
export { CSSStyleSheet } from "../../libweb/css/cssom/css-style-sheet.ts";
export { CSSCounterStyleRule } from "../../libweb/css/cssom/rules/counter-style-rule.ts";
export {
  CSSFontFaceRule,
  CSSFontPaletteValuesRule,
  CSSPositionTryRule,
  CSSPropertyRule,
  CSSViewTransitionRule,
} from "../../libweb/css/cssom/rules/descriptor-rules.ts";
export { CSSFontFeatureValuesRule } from "../../libweb/css/cssom/rules/font-feature-values-rule.ts";
export { CSSFunctionDeclarations, CSSFunctionRule } from "../../libweb/css/cssom/rules/function-rules.ts";
export {
  CSSConditionRule,
  CSSContainerRule,
  CSSLayerBlockRule,
  CSSMediaRule,
  CSSStartingStyleRule,
  CSSSupportsRule,
} from "../../libweb/css/cssom/rules/group-rules.ts";
export { CSSKeyframeRule, CSSKeyframesRule } from "../../libweb/css/cssom/rules/keyframes-rules.ts";
export { CSSMarginRule, CSSPageRule } from "../../libweb/css/cssom/rules/page-rules.ts";
export {
  CSSImportRule,
  CSSLayerStatementRule,
  CSSNamespaceRule,
} from "../../libweb/css/cssom/rules/statement-rules.ts";
export { CSSNestedDeclarations, CSSScopeRule, CSSStyleRule } from "../../libweb/css/cssom/rules/style-rules.ts";
