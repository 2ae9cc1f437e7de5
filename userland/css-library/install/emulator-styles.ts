import type { ComputedStyle } from "../../../libweb/css/cascade/computed/computed-style.ts";
import { Invalidator } from "../../../libweb/css/cascade/invalidation.ts";
import { StyleEngine } from "../../../libweb/css/cascade/style-engine.ts";
import type { StyleHost } from "../../../libweb/css/cascade/style-host.ts";
import type { CSSStyleSheet } from "../../../libweb/css/cssom/css-style-sheet.ts";
import type { FontHost } from "../../../libweb/css/fonts/document-fonts.ts";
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
import type { NaturalSize } from "../../../libweb/layout/host.ts";
import { DocumentView, type ViewHost } from "../../../libweb/layout/view/document-view.ts";
import { atDensity, selectImage } from "../../../libweb/layout/view/image-source.ts";
import {
  asInTree,
  type EmulatedDocument,
  type EmulatedElement,
  type EmulatedMutation,
  type EmulatedObserver,
  type EmulatedRoot,
  type EmulatedWindow,
} from "./emulator.ts";
import type { Files } from "./files.ts";
import { FlatTree } from "./flat-tree.ts";
import { styleAttributeOf } from "./inline-styles.ts";
import { mayOwnSheet, Sheets } from "./sheets.ts";

const EVERY_MUTATION = {
  subtree: true,
  childList: true,
  characterData: true,
  attributes: true,
  attributeOldValue: true,
};

export interface ChangeListener {
  /** Called in a microtask after a change that may affect layout, if not at once. */
  layoutChanged(): void;
  scrolled(target: TreeNode): void;
}

function isElement(node: TreeNode | null): node is EmulatedElement {
  return node?.nodeType === TreeNodeType.Element;
}

/**
 * Joins an emulator's document to the cascade and to layout. A MutationObserver queues its records as the changes are
 * made, so taking them before each read makes both follow at once.
 */
export class EmulatorStyles implements StyleHost, ViewHost {
  readonly document: EmulatedDocument;
  readonly flatTree: FlatTree;
  readonly sheets: Sheets;
  private current: { readonly view: DocumentView; readonly invalidator: Invalidator };
  private readonly observer: EmulatedObserver;
  /** What selectors can see and no record tells of. */
  private seen: { readonly focused: TreeElement | null; readonly url: string } | undefined = undefined;

  constructor(
    window: EmulatedWindow,
    public environment: MediaEnvironment,
    public files: Files,
    private readonly listener: ChangeListener,
  ) {
    this.document = window.document;
    this.observer = new window.MutationObserver(records => this.apply(records));
    this.observer.observe(this.document, EVERY_MUTATION);
    this.flatTree = new FlatTree(root => this.observer.observe(root, EVERY_MUTATION));
    this.sheets = new Sheets(this);
    this.current = this.start();
  }

  get engine(): StyleEngine {
    return this.current.view.engine;
  }

  /** Up to date. */
  get view(): DocumentView {
    this.update();
    return this.current.view;
  }

  get fonts(): FontHost {
    return this.files;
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

  childrenOf(element: TreeElement): readonly TreeNode[] {
    return this.flatTree.childrenOf(element);
  }

  naturalSizeOf(element: TreeElement): NaturalSize | undefined {
    const image = selectImage(element, () => this.environment);
    return image && atDensity(this.files.imageSizeAt(image.address, this.baseUrl), image);
  }

  updateLayout(): void {
    this.current.view.update();
  }

  scrolled(target: TreeNode): void {
    this.listener.scrolled(target);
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
    this.current.invalidator.stateChanged();
    this.listener.layoutChanged();
  }

  sheetsChanged(root: TreeParent): void {
    this.current.invalidator.sheetsChanged(root);
    this.listener.layoutChanged();
  }

  slotsChanged(host: TreeElement): void {
    this.flatTree.forgetSlots(host);
    this.current.invalidator.flatTreeChanged(host);
    this.listener.layoutChanged();
  }

  replaceFiles(files: Files): void {
    this.files = files;
    this.sheets.loaderChanged();
    this.current = this.start();
  }

  stopObserving(): void {
    this.update();
    this.observer.disconnect();
  }

  private start(): EmulatorStyles["current"] {
    const engine = new StyleEngine(this);
    return { view: new DocumentView(engine, this), invalidator: new Invalidator(engine) };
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
        for (const child of removed) this.childChanged(target as TreeParent, asInTree(child), true);
        for (const child of record.addedNodes) this.childChanged(target as TreeParent, asInTree(child));
      }
    }
    // `document.write` can give an open window another mode.
    if (this.engine.rules.isQuirks !== (this.document.compatMode === "BackCompat")) this.current = this.start();
    if (hasLostElements) this.sheets.dropStrays();
    this.listener.layoutChanged();
  }

  private attributeChanged(element: EmulatedElement, { attributeName, oldValue }: EmulatedMutation): void {
    const name = attributeName?.replace(/^.*:/, "") ?? ""; // happy-dom gives the qualified name.
    this.current.invalidator.attributeChanged(element, name, oldValue, attributeOf(element, name));
    if (mayOwnSheet(element)) this.sheets.attributeChanged(element, name);
    const isSlotName = name === "name" && isHtmlElement(element, "slot");
    const host = isSlotName ? hostOf(rootOf(element)) : name === "slot" ? element.parentElement : null;
    if (host && this.shadowRootOf(host)) this.slotsChanged(host);
  }

  private childChanged(parent: TreeParent | null, child: TreeNode, isRemoved = false): void {
    if (!parent) return;
    this.current.invalidator.childrenChanged(parent, isElement(child) ? child : null);
    if (isElement(parent) && parent.localName === "style") this.sheets.ownerChanged(parent);
    if (isElement(parent) && this.shadowRootOf(parent)) this.slotsChanged(parent);
    if (!isElement(child)) return;
    let hasSlot = false;
    for (let each: TreeElement | null = child; each; each = nextInTreeOrder(each, child)) {
      hasSlot ||= each.localName === "slot";
      if (isRemoved) this.current.view.forgetScrollPosition(each);
      if (mayOwnSheet(each)) this.sheets.ownerChanged(each as EmulatedElement);
    }
    const host = hasSlot ? hostOf(rootOf(parent)) : null;
    if (host) this.slotsChanged(host);
  }
}
