import type { ComputedStyle } from "../../../libweb/css/cascade/computed/computed-style.ts";
import { Invalidator } from "../../../libweb/css/cascade/invalidation.ts";
import { StyleEngine } from "../../../libweb/css/cascade/style-engine.ts";
import type { StyleHost } from "../../../libweb/css/cascade/style-host.ts";
import type { CSSStyleSheet } from "../../../libweb/css/cssom/css-style-sheet.ts";
import type { MediaEnvironment } from "../../../libweb/css/media/environment.ts";
import {
  attributeOf,
  hostOf,
  isHtmlElement,
  nextInTreeOrder,
  rootOf,
  type TreeElement,
  type TreeNode,
  TreeNodeType,
  type TreeParent,
} from "../../../libweb/css/tree.ts";
import type { Declaration } from "../../../libweb/css/values/declaration.ts";
import {
  asInTree,
  type EmulatedDocument,
  type EmulatedElement,
  type EmulatedMutation,
  type EmulatedObserver,
  type EmulatedRoot,
  type EmulatedWindow,
} from "./emulator.ts";
import { FlatTree } from "./flat-tree.ts";
import { styleAttributeOf } from "./inline-styles.ts";
import { mayOwnSheet, type SheetLoader, Sheets } from "./sheets.ts";

const EVERY_MUTATION = {
  subtree: true,
  childList: true,
  characterData: true,
  attributes: true,
  attributeOldValue: true,
};

function isElement(node: TreeNode | null): node is EmulatedElement {
  return node?.nodeType === TreeNodeType.Element;
}

/**
 * Joins an emulator's document to the cascade. A MutationObserver queues its records as the changes are made, so taking
 * them before each read makes the cascade follow at once.
 */
export class EmulatorStyles implements StyleHost {
  readonly document: EmulatedDocument;
  readonly flatTree: FlatTree;
  readonly sheets: Sheets;
  readonly engine: StyleEngine;
  readonly invalidator: Invalidator;
  loader: SheetLoader | undefined = undefined;
  private readonly observer: EmulatedObserver;
  /** What selectors can see and no record tells of. */
  private seen: { readonly focused: TreeElement | null; readonly url: string } | undefined = undefined;

  /** `onChange` hears, soon or at the next read, that styles may have changed. */
  constructor(
    window: EmulatedWindow,
    public environment: MediaEnvironment,
    private readonly onChange: () => void,
  ) {
    this.document = window.document;
    this.observer = new window.MutationObserver(records => this.apply(records));
    this.observer.observe(this.document, EVERY_MUTATION);
    this.flatTree = new FlatTree(root => this.observer.observe(root, EVERY_MUTATION));
    this.sheets = new Sheets(this);
    this.engine = new StyleEngine(this);
    this.invalidator = new Invalidator(this.engine);
  }

  get baseUrl(): string {
    return this.document.baseURI;
  }

  sheetsOf(root: EmulatedRoot): readonly CSSStyleSheet[] {
    return this.sheets.allOf(root);
  }

  inlineStyleOf(element: EmulatedElement): readonly Declaration[] | undefined {
    return attributeOf(element, "style") ? styleAttributeOf(element).list.block.declarations : undefined;
  }

  shadowRootOf(element: TreeElement): TreeParent | null {
    return this.flatTree.shadowRootOf(element);
  }

  slotOf(element: TreeElement): TreeElement | null {
    return this.flatTree.slotOf(element);
  }

  flatParentOf(element: TreeElement): TreeElement | null {
    return this.flatTree.parentOf(element);
  }

  /** Undefined if the element is not in the document's flat tree. */
  styleOf(element: TreeElement, pseudoElement = ""): ComputedStyle | undefined {
    this.update();
    return this.engine.styleOf(element, pseudoElement);
  }

  /** Catches up with the document. */
  update(): void {
    const records = this.observer.takeRecords();
    if (records.length > 0) this.apply(records);
    let focused = this.document.activeElement ?? null;
    for (let inner = focused; inner; inner = this.shadowRootOf(inner)?.activeElement ?? null) focused = inner;
    const url = this.document.URL;
    if (this.seen?.focused === focused && this.seen.url === url) return;
    this.seen = { focused, url };
    this.stateChanged();
  }

  stateChanged(): void {
    this.invalidator.stateChanged();
    this.onChange();
  }

  sheetsChanged(root: TreeParent): void {
    this.invalidator.sheetsChanged(root);
    this.onChange();
  }

  slotsChanged(host: TreeElement): void {
    this.flatTree.forgetSlots(host);
    this.invalidator.flatTreeChanged(host);
    this.onChange();
  }

  stopObserving(): void {
    this.update();
    this.observer.disconnect();
  }

  private apply(records: readonly EmulatedMutation[]): void {
    let hasLostElements = false;
    for (const record of records) {
      const target = asInTree(record.target);
      if (record.type === "attributes") this.attributeChanged(target as EmulatedElement, record);
      else if (record.type === "characterData") this.childChanged(target.parentNode, target);
      else {
        const removed = [...record.removedNodes];
        hasLostElements ||= removed.some(isElement);
        for (const child of [...removed, ...record.addedNodes])
          this.childChanged(target as TreeParent, asInTree(child));
      }
    }
    if (hasLostElements) this.sheets.dropStrays();
    this.onChange();
  }

  private attributeChanged(element: EmulatedElement, { attributeName, oldValue }: EmulatedMutation): void {
    const name = attributeName?.replace(/^.*:/, "") ?? ""; // happy-dom gives the qualified name.
    this.invalidator.attributeChanged(element, name, oldValue, attributeOf(element, name));
    if (mayOwnSheet(element)) this.sheets.attributeChanged(element, name);
    const isSlotName = name === "name" && isHtmlElement(element, "slot");
    const host = isSlotName ? hostOf(rootOf(element)) : name === "slot" ? element.parentElement : null;
    if (host && this.shadowRootOf(host)) this.slotsChanged(host);
  }

  private childChanged(parent: TreeParent | null, child: TreeNode): void {
    if (!parent) return;
    this.invalidator.childrenChanged(parent, isElement(child) ? child : null);
    if (isElement(parent) && parent.localName === "style") this.sheets.ownerChanged(parent);
    if (isElement(parent) && this.shadowRootOf(parent)) this.slotsChanged(parent);
    if (!isElement(child)) return;
    let hasSlot = false;
    for (let each: TreeElement | null = child; each; each = nextInTreeOrder(each, child)) {
      hasSlot ||= each.localName === "slot";
      if (mayOwnSheet(each)) this.sheets.ownerChanged(each as EmulatedElement);
    }
    const host = hasSlot ? hostOf(rootOf(parent)) : null;
    if (host) this.slotsChanged(host);
  }
}
