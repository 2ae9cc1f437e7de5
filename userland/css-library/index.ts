/** `bellglass/css`. Everything exported here is public for good. */

export { CSSGroupingRule } from "../../libweb/css/cssom/css-grouping-rule.ts";
export { CSS } from "../../libweb/css/cssom/css-namespace.ts";
export { CSSRule, type CSSRuleList } from "../../libweb/css/cssom/css-rule.ts";
export type { CSSStyleDeclaration, CSSStyleProperties } from "../../libweb/css/cssom/css-style-declaration.ts";
export { CSSStyleSheet } from "../../libweb/css/cssom/css-style-sheet.ts";
export type { MediaList } from "../../libweb/css/cssom/media-list.ts";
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
export type { Diagnostic } from "../../libweb/css/diagnostics/diagnostic.ts";
export type { SourcePosition } from "../../libweb/css/diagnostics/line-map.ts";
export {
  type ParsedStyleSheet,
  type ParseStyleSheetOptions,
  parseStyleSheet,
} from "../../libweb/css/parse-style-sheet.ts";
export type { Event } from "../../libweb/dom/events/event.ts";
export type { HTMLInputElement } from "../../libweb/dom/html/forms/input-element.ts";
export type { HTMLElement } from "../../libweb/dom/html/html-element.ts";
export type { HTMLIFrameElement } from "../../libweb/dom/html/iframe-element.ts";
export type { HTMLLinkElement, HTMLStyleElement } from "../../libweb/dom/html/metadata-elements.ts";
export type { Document } from "../../libweb/dom/nodes/document.ts";
export type { Element } from "../../libweb/dom/nodes/element.ts";
export type { Node } from "../../libweb/dom/nodes/node.ts";
export type { MediaQueryList } from "../../libweb/dom/style/media-query-list.ts";
export type { LoadedFile, Loader } from "../../libweb/dom/window/resources.ts";
export type { Window } from "../../libweb/dom/window/window.ts";
export { createWindow, type TopLevelWindow, type WindowEnvironment, type WindowOptions } from "./create-window.ts";
