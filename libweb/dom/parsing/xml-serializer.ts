/** https://w3c.github.io/DOM-Parsing/#xml-serialization */
import { HTML_NAMESPACE, qualifiedName, XML_NAMESPACE, XMLNS_NAMESPACE } from "../infra/names.ts";
import { DocumentType } from "../nodes/document-type.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import { childrenOf, isElement, NodeType } from "../nodes/tree.ts";
import { contentsOf, escapeMarkup, isVoidElement, serializeHTML } from "./html-serializer.ts";

/** The namespace of each prefix in scope. The empty prefix is the default namespace. */
type Scope = ReadonlyMap<string, string>;

export class XMLSerializer {
  serializeToString(root: Node): string {
    return serializeXML([root]);
  }
}

/** HTML or XML, whichever the node's document is. */
export function serializeMarkup(node: Node, extent: "self" | "children"): string {
  if (node.nodeDocument.isHTMLDocument) return serializeHTML(node, extent);
  return serializeXML(extent === "self" ? [node] : childrenOf(contentsOf(node)));
}

function serializeXML(roots: Node[]): string {
  const outermost: Scope = new Map([["xml", XML_NAMESPACE]]);
  const pending = roots.toReversed().map((node): [Node, Scope] | string => [node, outermost]);
  let markup = "";
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      markup += next;
      continue;
    }
    let [node, scope] = next;
    if (isElement(node)) {
      const tag = openTag(node, scope);
      const isEmpty = !contentsOf(node).firstChild && (isVoidElement(node) || node.namespaceURI !== HTML_NAMESPACE);
      markup += tag.text + (isEmpty ? (isVoidElement(node) ? " />" : "/>") : ">");
      if (!isEmpty) pending.push(`</${qualifiedName(node)}>`);
      scope = tag.scope;
    } else {
      markup += serializeLeaf(node);
    }
    for (let child = contentsOf(node).lastChild; child; child = child.previousSibling) pending.push([child, scope]);
  }
  return markup;
}

/** The start tag without its closing bracket, with the namespace declarations that it needs. */
function openTag(element: Element, outer: Scope): { text: string; scope: Scope } {
  const scope = new Map(outer);
  let text = `<${qualifiedName(element)}`;
  const write = (name: string, value: string): void => {
    text += ` ${name}="${escapeMarkup(value, /[&<>"\t\n\r]/g)}"`;
  };
  const declare = (prefix: string, namespace: string): void => {
    if ((scope.get(prefix) ?? "") !== namespace) write(prefix ? `xmlns:${prefix}` : "xmlns", namespace);
    scope.set(prefix, namespace);
  };
  const declaredPrefix = ({ localName }: { localName: string }): string => (localName === "xmlns" ? "" : localName);
  const [ownPrefix, ownNamespace] = [element.prefix ?? "", element.namespaceURI ?? ""];
  const attributes = element.attributeList.filter(
    entry =>
      entry.namespaceURI !== XMLNS_NAMESPACE || declaredPrefix(entry) !== ownPrefix || entry.value === ownNamespace,
  );
  for (const entry of attributes)
    if (entry.namespaceURI === XMLNS_NAMESPACE) scope.set(declaredPrefix(entry), entry.value);
  declare(ownPrefix, ownNamespace);
  for (const attribute of attributes) {
    const { namespaceURI, localName, value } = attribute;
    if (namespaceURI === null || namespaceURI === XMLNS_NAMESPACE) {
      write(qualifiedName(attribute), value);
      continue;
    }
    let prefix = [...scope].find(([name, namespace]) => name && namespace === namespaceURI)?.[0] ?? attribute.prefix;
    for (let count = 1; !prefix || (scope.get(prefix) ?? namespaceURI) !== namespaceURI; count++) prefix = `ns${count}`;
    declare(prefix, namespaceURI);
    write(`${prefix}:${localName}`, value);
  }
  return { text, scope };
}

function serializeLeaf(node: Node): string {
  if (node instanceof DocumentType) {
    const keyword = node.publicId ? ` PUBLIC "${node.publicId}"` : node.systemId && " SYSTEM";
    return `<!DOCTYPE ${node.name}${keyword}${node.systemId && ` "${node.systemId}"`}>`;
  }
  switch (node.nodeType) {
    case NodeType.Text:
      return escapeMarkup(node.nodeValue ?? "", /[&<>]/g);
    case NodeType.CDATASection:
      return `<![CDATA[${node.nodeValue}]]>`;
    case NodeType.Comment:
      return `<!--${node.nodeValue}-->`;
    case NodeType.ProcessingInstruction:
      return `<?${node.nodeName} ${node.nodeValue}?>`;
    default:
      return "";
  }
}
