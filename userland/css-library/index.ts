/** `bellglass/css`. Everything exported here is public for good. */

export { CSS } from "../../libweb/css/cssom/css-namespace.ts";
export type { CSSRuleList } from "../../libweb/css/cssom/css-rule.ts";
export type { CSSStyleDeclaration, CSSStyleProperties } from "../../libweb/css/cssom/css-style-declaration.ts";
export type { MediaList } from "../../libweb/css/cssom/media-list.ts";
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
export * from "./cssom-classes.ts";
export { type Installation, type InstallOptions, install } from "./install/install.ts";
