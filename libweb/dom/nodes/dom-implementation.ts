import { HTML_NAMESPACE, SVG_NAMESPACE, validateName } from "../infra/names.ts";
import type { Document } from "./document.ts";
import { DocumentType } from "./document-type.ts";

const CONTENT_TYPES = new Map<string | null, string>([
  [HTML_NAMESPACE, "application/xhtml+xml"],
  [SVG_NAMESPACE, "image/svg+xml"],
]);

/** https://dom.spec.whatwg.org/#interface-domimplementation */
export class DOMImplementation {
  /** @internal */
  constructor(private readonly document: Document) {}

  createDocumentType(name: string, publicId: string, systemId: string): DocumentType {
    validateName(name, "doctype");
    return new DocumentType(this.document, name, publicId, systemId);
  }

  createDocument(namespace: string | null, rootName: string | null, doctype: DocumentType | null = null): Document {
    const document = this.document.createSibling({ contentType: CONTENT_TYPES.get(namespace) });
    const root = rootName ? document.createElementNS(namespace, rootName) : null;
    if (doctype) document.appendChild(doctype);
    if (root) document.appendChild(root);
    return document;
  }

  createHTMLDocument(title?: string): Document {
    const document = this.document.createSibling({ contentType: "text/html" });
    document.appendChild(new DocumentType(document, "html", "", ""));
    const root = document.appendChild(document.createElement("html"));
    const head = root.appendChild(document.createElement("head"));
    if (title !== undefined) head.appendChild(document.createElement("title")).append(title);
    root.appendChild(document.createElement("body"));
    return document;
  }

  hasFeature(): boolean {
    return true;
  }
}
