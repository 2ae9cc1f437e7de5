import { LeafNode } from "./character-data.ts";
import type { Document } from "./document.ts";
import type { Node } from "./node.ts";
import { NodeType } from "./tree.ts";

/** https://dom.spec.whatwg.org/#interface-documenttype */
export class DocumentType extends LeafNode {
  /** @internal */
  constructor(
    document: Document,
    readonly name: string,
    readonly publicId: string,
    readonly systemId: string,
  ) {
    super(document);
  }

  get nodeType(): number {
    return NodeType.DocumentType;
  }

  get nodeName(): string {
    return this.name;
  }

  /** @internal */
  cloneSingle(document: Document): Node {
    return new DocumentType(document, this.name, this.publicId, this.systemId);
  }
}
