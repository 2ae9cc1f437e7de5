/** https://html.spec.whatwg.org/#parsing-xhtml-documents */
import { SaxesParser } from "saxes";
import { DOMException } from "../dom-exception.ts";
import type { HTMLTemplateElement } from "../html/scripting-elements.ts";
import { CDATASection } from "../nodes/character-data.ts";
import type { DocumentFragment } from "../nodes/document-fragment.ts";
import { DocumentType } from "../nodes/document-type.ts";
import type { Element } from "../nodes/element.ts";
import { insert } from "../nodes/mutation.ts";
import type { Node } from "../nodes/node.ts";
import { isDocument, isHTML } from "../nodes/tree.ts";
import { type BuildOptions, MAXIMUM_DEPTH } from "./tree-builder.ts";
import { expandInternalEntities, HTML_ENTITIES } from "./xml-entities.ts";

const QUOTED = `(?:\\s+(?:"([^"]*)"|'([^']*)'))?`;
const DOCTYPE = new RegExp(`^\\s*([^\\s[]*)(?:\\s+(PUBLIC|SYSTEM)${QUOTED}${QUOTED})?`);

/**
 * Checks the whole text, and throws a SyntaxError if it is not well-formed. Returns the steps that build its nodes
 * under `root`, so that the caller can pause for scripts. A step that closes an element returns it.
 */
export function planXML(text: string, root: Node, options: BuildOptions, context?: Element): (() => unknown)[] {
  const document = root.nodeDocument;
  const parser = new SaxesParser({
    xmlns: true,
    fragment: context !== undefined,
    resolvePrefix: (prefix: string) => context?.lookupNamespaceURI(prefix) ?? undefined,
  });
  const steps: (() => unknown)[] = [];
  const open: Node[] = [root];
  const add = (node: Node): void => {
    const parent = open[open.length - 1];
    steps.push(() => insert(node, isHTML(parent, "template") ? (parent as HTMLTemplateElement).content : parent, null));
  };
  parser.on("error", error => {
    throw new DOMException(`The XML is not well-formed at ${error.message}`, "SyntaxError");
  });
  parser.on("doctype", declaration => {
    const [, name, kind, ...quoted] = DOCTYPE.exec(declaration) ?? [];
    const [first, second] = [quoted[0] ?? quoted[1] ?? "", quoted[2] ?? quoted[3] ?? ""];
    add(
      kind === "PUBLIC" ? new DocumentType(document, name, first, second) : new DocumentType(document, name, "", first),
    );
    if (/^-\/\/W(?:3C|APFORUM)\/\/DTD (?:XHTML|MathML)/.test(first)) parser.ENTITIES = HTML_ENTITIES;
  });
  parser.on("opentag", ({ uri, prefix, local, attributes }) => {
    const element = document.createPlainElement({
      namespaceURI: uri || null,
      prefix: prefix || null,
      localName: local,
    });
    element.sourceLine = context ? 0 : parser.line;
    element.didStartParsing?.(options.scriptsMayRun ?? false, parser.column);
    for (const attribute of Object.values(attributes)) {
      const name = {
        namespaceURI: attribute.uri || null,
        prefix: attribute.prefix || null,
        localName: attribute.local,
      };
      element.appendAttribute({ ...name, value: attribute.value, node: null });
    }
    add(element);
    if (open.push(element) > MAXIMUM_DEPTH) parser.fail(`elements nest more than ${MAXIMUM_DEPTH} deep.`);
  });
  parser.on("closetag", () => {
    const element = open.pop() as Element;
    steps.push(() => {
      element.didFinishParsing?.();
      return element;
    });
  });
  parser.on("text", data => isDocument(open[open.length - 1]) || add(document.createTextNode(data)));
  parser.on("cdata", data => add(new CDATASection(document, data)));
  parser.on("comment", data => add(document.createComment(data)));
  parser.on("processinginstruction", ({ target, body }) => add(document.createProcessingInstruction(target, body)));
  parser.write(context ? text : expandInternalEntities(text)).close();
  return steps;
}

export function parseXMLFragment(markup: string, context: Element, options: BuildOptions): DocumentFragment {
  const fragment = context.nodeDocument.createDocumentFragment();
  for (const step of planXML(markup, fragment, options, context)) step();
  return fragment;
}
