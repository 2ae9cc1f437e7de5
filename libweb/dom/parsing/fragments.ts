/** https://html.spec.whatwg.org/#fragment-parsing-algorithm-steps */
import type { HTMLTemplateElement } from "../html/scripting-elements.ts";
import { HTML_NAMESPACE } from "../infra/names.ts";
import type { Document } from "../nodes/document.ts";
import type { DocumentFragment } from "../nodes/document-fragment.ts";
import type { Element } from "../nodes/element.ts";
import { replaceAll } from "../nodes/mutation.ts";
import type { Node } from "../nodes/node.ts";
import { isElement, isHTML } from "../nodes/tree.ts";
import { HTMLParser } from "./html-parser.ts";
import { type BuildOptions, type NodeTypes, TreeBuilder } from "./tree-builder.ts";
import { parseXMLFragment } from "./xml-parser.ts";

export function parseFragment(markup: string, context: Element, options: BuildOptions = {}): DocumentFragment {
  const document = context.nodeDocument;
  if (!document.isHTMLDocument && !options.allowsShadowRoots) return parseXMLFragment(markup, context, options);
  const parser = HTMLParser.getFragmentParser<NodeTypes>(context, {
    treeAdapter: new TreeBuilder(document, options),
    scriptingEnabled: !!document.defaultView?.scripting,
  });
  parser.tokenizer.write(markup, true);
  parser.openElements.shortenToLength(1); // parse5 leaves unclosed elements open, and a <style> waits to be closed.
  return parser.getFragment();
}

/** Where a node cannot be the context of markup, a new `<body>` stands in. */
export function fragmentContextFor(node: Node | null, document: Document): Element {
  if (isElement(node) && !(document.isHTMLDocument && isHTML(node, "html"))) return node;
  return document.createElementNS(HTML_NAMESPACE, "body");
}

export function setInnerMarkup(target: Node, context: Element, markup: string, options?: BuildOptions): void {
  const fragment = parseFragment(String(markup ?? ""), context, options);
  replaceAll(fragment, isHTML(target, "template") ? (target as HTMLTemplateElement).content : target);
}
