import { DOMException } from "../dom-exception.ts";
import type { HTMLSlotElement } from "../html/slot-element.ts";
import type { Window } from "../window/window.ts";
import { elementFrom, insertAfterNode, insertBeforeNode, type NodeOrText, replaceNode } from "./child-node.ts";
import type { Document } from "./document.ts";
import type { Element } from "./element.ts";
import { insert, remove } from "./mutation.ts";
import { queueCharacterDataRecord } from "./mutation-observer.ts";
import { Node } from "./node.ts";
import { findOpenSlot } from "./slots.ts";
import { isText, NodeType } from "./tree.ts";

/** A child that never has children of its own. */
export abstract class LeafNode extends Node {
  before(...nodes: NodeOrText[]): void {
    insertBeforeNode(this, nodes);
  }

  after(...nodes: NodeOrText[]): void {
    insertAfterNode(this, nodes);
  }

  replaceWith(...nodes: NodeOrText[]): void {
    replaceNode(this, nodes);
  }

  remove(): void {
    remove(this);
  }
}

/** https://dom.spec.whatwg.org/#interface-characterdata */
export abstract class CharacterData extends LeafNode {
  private text: string;

  /** @internal */
  constructor(document: Document, data: string) {
    super(document);
    this.text = data;
  }

  get data(): string {
    return this.text;
  }
  set data(value: string) {
    this.replaceData(0, this.text.length, value ?? "");
  }

  override get nodeValue(): string {
    return this.text;
  }
  override set nodeValue(value: string | null) {
    this.data = value ?? "";
  }

  get length(): number {
    return this.text.length;
  }

  get previousElementSibling(): Element | null {
    return elementFrom(this.previousSibling, "previousSibling");
  }

  get nextElementSibling(): Element | null {
    return elementFrom(this.nextSibling, "nextSibling");
  }

  substringData(offset: number, count: number): string {
    this.checkOffset(offset);
    return this.text.slice(offset, offset + count);
  }

  appendData(data: string): void {
    this.replaceData(this.text.length, 0, data);
  }

  insertData(offset: number, data: string): void {
    this.replaceData(offset, 0, data);
  }

  deleteData(offset: number, count: number): void {
    this.replaceData(offset, count, "");
  }

  /** https://dom.spec.whatwg.org/#concept-cd-replace */
  replaceData(offset: number, count: number, data: string): void {
    this.checkOffset(offset);
    const { text, nodeDocument } = this;
    const end = Math.min(offset + count, text.length);
    queueCharacterDataRecord(this, text);
    // Appending is kept apart because slicing would flatten the host's rope, each time the parser adds to it.
    this.text = offset === text.length ? text + data : text.slice(0, offset) + data + text.slice(end);
    for (const range of nodeDocument.liveRanges ?? []) range.didReplaceData(this, offset, end, String(data).length);
    if (this.isConnected) nodeDocument.styleObserver?.textChanged(this);
    this.parentNode?.childrenChanged?.();
  }

  private checkOffset(offset: number): void {
    if (offset < 0 || offset > this.text.length) {
      throw new DOMException(`The offset ${offset} is outside the data's length, ${this.length}.`, "IndexSizeError");
    }
  }
}

/** https://dom.spec.whatwg.org/#interface-text */
export class Text extends CharacterData {
  /** @internal */
  static construct(window: Window, data = ""): Text {
    return window.document.createTextNode(data);
  }

  get nodeType(): number {
    return NodeType.Text;
  }

  get nodeName(): string {
    return "#text";
  }

  get assignedSlot(): HTMLSlotElement | null {
    return findOpenSlot(this);
  }

  get wholeText(): string {
    let text = this.data;
    for (let node = this.previousSibling; isText(node); node = node.previousSibling) text = node.data + text;
    for (let node = this.nextSibling; isText(node); node = node.nextSibling) text += node.data;
    return text;
  }

  splitText(offset: number): Text {
    const tail = this.cloneSingle(this.nodeDocument, this.substringData(offset, this.length));
    if (this.parentNode) {
      insert(tail, this.parentNode, this.nextSibling);
      for (const range of this.nodeDocument.liveRanges ?? []) range.didSplitText(this, offset, tail);
    }
    this.deleteData(offset, this.length);
    return tail;
  }

  /** @internal One step of https://dom.spec.whatwg.org/#dom-node-normalize */
  absorbFollowingText(): void {
    const absorbed: Text[] = [];
    for (let node = this.nextSibling; node?.nodeType === NodeType.Text; node = node.nextSibling) {
      absorbed.push(node as Text);
    }
    let offset = this.length;
    const added = absorbed.map(node => node.data).join("");
    if (added !== "") this.appendData(added);
    for (const node of absorbed) {
      for (const range of this.nodeDocument.liveRanges ?? []) range.willMergeText(node, this, offset);
      offset += node.length;
    }
    for (const node of absorbed) remove(node);
  }

  /** @internal */
  cloneSingle(document: Document, data = this.data): Text {
    return new Text(document, data);
  }
}

export class CDATASection extends Text {
  override get nodeType(): number {
    return NodeType.CDATASection;
  }

  override get nodeName(): string {
    return "#cdata-section";
  }

  /** @internal */
  override cloneSingle(document: Document, data = this.data): Text {
    return new CDATASection(document, data);
  }
}

export class Comment extends CharacterData {
  /** @internal */
  static construct(window: Window, data = ""): Comment {
    return window.document.createComment(data);
  }

  get nodeType(): number {
    return NodeType.Comment;
  }

  get nodeName(): string {
    return "#comment";
  }

  /** @internal */
  cloneSingle(document: Document): Node {
    return new Comment(document, this.data);
  }
}

export class ProcessingInstruction extends CharacterData {
  /** @internal */
  constructor(
    document: Document,
    readonly target: string,
    data: string,
  ) {
    super(document, data);
  }

  /** @internal */
  static construct(window: Window, target: string, data: string): ProcessingInstruction {
    return window.document.createProcessingInstruction(target, data);
  }

  get nodeType(): number {
    return NodeType.ProcessingInstruction;
  }

  get nodeName(): string {
    return this.target;
  }

  /** @internal */
  cloneSingle(document: Document): Node {
    return new ProcessingInstruction(document, this.target, this.data);
  }
}
