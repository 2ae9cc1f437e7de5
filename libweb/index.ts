/** `bellglass/css`. Everything exported here is public for good. */

export { createWindow, type TopLevelWindow, type WindowEnvironment, type WindowOptions } from "./create-window.ts";
export { CSSGroupingRule } from "./css/cssom/css-grouping-rule.ts";
export { CSS } from "./css/cssom/css-namespace.ts";
export { CSSRule, type CSSRuleList } from "./css/cssom/css-rule.ts";
export type { CSSStyleDeclaration, CSSStyleProperties } from "./css/cssom/css-style-declaration.ts";
export { CSSStyleSheet } from "./css/cssom/css-style-sheet.ts";
export type { MediaList } from "./css/cssom/media-list.ts";
export { CSSCounterStyleRule } from "./css/cssom/rules/counter-style-rule.ts";
export {
  CSSFontFaceRule,
  CSSFontPaletteValuesRule,
  CSSPositionTryRule,
  CSSPropertyRule,
  CSSViewTransitionRule,
} from "./css/cssom/rules/descriptor-rules.ts";
export { CSSFontFeatureValuesRule } from "./css/cssom/rules/font-feature-values-rule.ts";
export { CSSFunctionDeclarations, CSSFunctionRule } from "./css/cssom/rules/function-rules.ts";
export {
  CSSConditionRule,
  CSSContainerRule,
  CSSLayerBlockRule,
  CSSMediaRule,
  CSSStartingStyleRule,
  CSSSupportsRule,
} from "./css/cssom/rules/group-rules.ts";
export { CSSKeyframeRule, CSSKeyframesRule } from "./css/cssom/rules/keyframes-rules.ts";
export { CSSMarginRule, CSSPageRule } from "./css/cssom/rules/page-rules.ts";
export { CSSImportRule, CSSLayerStatementRule, CSSNamespaceRule } from "./css/cssom/rules/statement-rules.ts";
export { CSSNestedDeclarations, CSSScopeRule, CSSStyleRule } from "./css/cssom/rules/style-rules.ts";
export type { Diagnostic } from "./css/diagnostics/diagnostic.ts";
export type { SourcePosition } from "./css/diagnostics/line-map.ts";
export { type ParsedStyleSheet, type ParseStyleSheetOptions, parseStyleSheet } from "./css/parse-style-sheet.ts";
export type { Event } from "./dom/events/event.ts";
export type { HTMLInputElement } from "./dom/html/forms/input-element.ts";
export type { HTMLElement } from "./dom/html/html-element.ts";
export type { HTMLIFrameElement } from "./dom/html/iframe-element.ts";
export type { HTMLLinkElement, HTMLStyleElement } from "./dom/html/metadata-elements.ts";
export type { Document } from "./dom/nodes/document.ts";
export type { Element } from "./dom/nodes/element.ts";
export type { Node } from "./dom/nodes/node.ts";
export type { MediaQueryList } from "./dom/style/media-query-list.ts";
export type { LoadedFile, Loader } from "./dom/window/resources.ts";
export type { Window } from "./dom/window/window.ts";
