/** The style sheets of an emulator's document. They are ours, and stand in for the emulator's while we are installed. */
import { RuleType } from "../../../libweb/css/cssom/css-rule.ts";
import { CSSStyleSheet, createStyleSheet, type LoadedSheet } from "../../../libweb/css/cssom/css-style-sheet.ts";
import { StyleSheetList } from "../../../libweb/css/cssom/style-sheet-list.ts";
import {
  attributeOf,
  hasAttribute,
  hostOf,
  isHtmlElement,
  rootOf,
  type TreeElement,
  TreeNodeType,
  type TreeParent,
} from "../../../libweb/css/tree.ts";
import { asciiLowercase, splitOnAsciiWhitespace } from "../../../libweb/dom/infra/strings.ts";
import { parseURL } from "../../../libweb/dom/infra/urls.ts";
import type { EmulatedDocument, EmulatedElement, EmulatedRoot, EmulatedSheet } from "./emulator.ts";
import type { Files } from "./files.ts";
import { childrenOf } from "./flat-tree.ts";
import { Patches, readOriginal } from "./patches.ts";
import { forwardEdits, handBack, takeOver, takeOverConstructed, textOf } from "./sheet-transfer.ts";

interface OwnedSheet {
  readonly sheet: CSSStyleSheet;
  readonly root: TreeParent;
  /** The sheet's version when it held no more than its source. */
  readonly pristineVersion: number;
}

export interface SheetSources {
  readonly document: EmulatedDocument;
  readonly files: Files;
  sheetsChanged(root: TreeParent): void;
}

export function mayOwnSheet({ localName }: TreeElement): boolean {
  return localName === "style" || localName === "link";
}

function isCssType(owner: EmulatedElement): boolean {
  return /^\s*(?:text\/css\s*(?:;|$)|$)/i.test(attributeOf(owner, "type") ?? "");
}

function isStyleSheetLink(link: EmulatedElement): boolean {
  const relations = splitOnAsciiWhitespace(asciiLowercase(attributeOf(link, "rel") ?? ""));
  const isOn = relations.includes("stylesheet") && !relations.includes("alternate") && !hasAttribute(link, "disabled");
  return isOn && isHtmlElement(link, "link") && Boolean(attributeOf(link, "href"));
}

function styleTextOf(style: EmulatedElement): string {
  return childrenOf(style)
    .map(({ nodeType, nodeValue }) =>
      nodeType === TreeNodeType.Text || nodeType === TreeNodeType.CDataSection ? nodeValue : "",
    )
    .join("");
}

/** It outlives an installation, since a component adopts its sheets only once, and an emulator cannot hold ours. */
const adoptedSheets = new WeakMap<EmulatedRoot, EmulatedSheet[]>();

function adoptedSheetsOf(root: EmulatedRoot): EmulatedSheet[] {
  const emulated = (readOriginal(root, "adoptedStyleSheets") ?? []) as EmulatedSheet[];
  const sheets = adoptedSheets.get(root) ?? [...emulated];
  adoptedSheets.set(root, sheets);
  return sheets;
}

export class Sheets {
  private readonly byOwner = new Map<EmulatedElement, OwnedSheet>();
  private readonly constructed = new Map<EmulatedSheet, CSSStyleSheet>();
  private readonly adopted = new WeakMap<EmulatedRoot, EmulatedSheet[]>();
  private readonly reporters = new WeakMap<TreeParent, () => void>();
  private readonly lists = new WeakMap<TreeParent, StyleSheetList>();
  private readonly ownedByRoot = new WeakMap<TreeParent, CSSStyleSheet[]>();
  private readonly forwarding = new Patches();

  constructor(private readonly sources: SheetSources) {}

  /** Takes over what is there already. Call it before the emulator's members are overridden. */
  start(): void {
    for (const owner of this.sources.document.querySelectorAll("style")) {
      const emulated = owner.sheet;
      if (!emulated || !isCssType(owner)) continue;
      const text = styleTextOf(owner);
      const sheet = takeOver(emulated, text, () => this.parse(owner, { content: text }, null));
      this.own(owner, sheet);
      this.forwarding.onUndo(forwardEdits(emulated, sheet));
    }
  }

  /** Leaves the emulator's sheets with the edits that were made to ours. Call it once its members are restored. */
  stop(): void {
    this.forwarding.undo();
    for (const [emulated, sheet] of this.constructed) handBack(sheet, emulated, "");
    for (const [owner, { sheet, pristineVersion }] of this.byOwner) {
      if (sheet.version !== pristineVersion && owner.sheet) handBack(sheet, owner.sheet, styleTextOf(owner));
    }
  }

  /** In the order in which they cascade. */
  allOf(root: EmulatedRoot): CSSStyleSheet[] {
    const adopted = this.adoptedBy(root).map(sheet => this.ownVersionOf(sheet));
    for (const sheet of adopted) sheet.addChangeListener(this.reporterFor(root));
    return [...this.ownedIn(root), ...adopted];
  }

  /** `root.styleSheets`. It calls `update` before each read. */
  listOf(root: EmulatedRoot, update: () => void): StyleSheetList {
    const read = (): CSSStyleSheet[] => {
      update();
      return this.ownedIn(root);
    };
    const list = this.lists.get(root) ?? new StyleSheetList(read);
    this.lists.set(root, list);
    return list;
  }

  sheetOf(owner: EmulatedElement): CSSStyleSheet | null {
    if (!owner.isConnected) return null;
    if (!this.byOwner.has(owner)) {
      const sheet = this.load(owner);
      if (sheet) this.own(owner, sheet);
    }
    return this.byOwner.get(owner)?.sheet ?? null;
  }

  /** `root.adoptedStyleSheets`: an array that checks and reports what is put into it. */
  adoptedBy(root: EmulatedRoot): EmulatedSheet[] {
    const adopted =
      this.adopted.get(root) ??
      new Proxy<EmulatedSheet[]>(adoptedSheetsOf(root), {
        set: (sheets, key, value) => {
          if (key !== "length") this.ownVersionOf(value);
          this.sources.sheetsChanged(root);
          return Reflect.set(sheets, key, value);
        },
      });
    this.adopted.set(root, adopted);
    return adopted;
  }

  adopt(root: EmulatedRoot, sheets: Iterable<EmulatedSheet>): void {
    const replacement = [...sheets];
    for (const sheet of replacement) this.ownVersionOf(sheet);
    this.adoptedBy(root).splice(0, Number.POSITIVE_INFINITY, ...replacement);
  }

  /** The element was inserted or removed, or its source changed. Its sheet is made anew when it is next needed. */
  ownerChanged(owner: EmulatedElement): void {
    const owned = this.byOwner.get(owner);
    this.byOwner.delete(owner);
    owned?.sheet.detach();
    for (const root of new Set([owned?.root, rootOf(owner)])) {
      if (!root || (root !== this.sources.document && !hostOf(root))) continue;
      this.ownedByRoot.delete(root);
      this.sources.sheetsChanged(root);
    }
  }

  attributeChanged(owner: EmulatedElement, name: string): void {
    const sheet = this.byOwner.get(owner)?.sheet;
    if (name === "media" && sheet) sheet.media.mediaText = attributeOf(owner, "media") ?? "";
    if (name === "type" || (owner.localName === "link" && /^(?:rel|href|disabled)$/.test(name)))
      this.ownerChanged(owner);
  }

  /** Drops the sheets whose elements have left their tree, even inside a shadow host or a subtree since taken apart. */
  dropStrays(): void {
    for (const [owner, { root }] of this.byOwner) {
      if (!owner.isConnected || rootOf(owner) !== root) this.ownerChanged(owner);
    }
  }

  /** Loads again whatever came, or failed to come, from a loader. */
  loaderChanged(): void {
    for (const [owner, { sheet }] of this.byOwner) {
      if (sheet.href || sheet.childRules.some(({ type }) => type === RuleType.Import)) this.ownerChanged(owner);
    }
  }

  private ownedIn(root: EmulatedRoot): CSSStyleSheet[] {
    const sheets =
      this.ownedByRoot.get(root) ??
      [...root.querySelectorAll("style, link")].flatMap(owner => this.sheetOf(owner) ?? []);
    if (root.isConnected) this.ownedByRoot.set(root, sheets);
    return sheets;
  }

  private own(owner: EmulatedElement, sheet: CSSStyleSheet): void {
    const root = rootOf(owner);
    this.byOwner.set(owner, { sheet, root, pristineVersion: sheet.version });
    sheet.addChangeListener(this.reporterFor(root));
  }

  private reporterFor(root: TreeParent): () => void {
    const report = this.reporters.get(root) ?? (() => this.sources.sheetsChanged(root));
    this.reporters.set(root, report);
    return report;
  }

  /** A sheet that was constructed before the installation is the emulator's. */
  private ownVersionOf(sheet: EmulatedSheet): CSSStyleSheet {
    if (!sheet?.cssRules) throw new TypeError("Only a CSSStyleSheet can be adopted.");
    if (sheet instanceof CSSStyleSheet) return sheet;
    let own = this.constructed.get(sheet);
    if (!own) {
      own = takeOverConstructed(sheet);
      this.constructed.set(sheet, own);
      this.forwarding.onUndo(forwardEdits(sheet, own));
    }
    return own;
  }

  private load(owner: EmulatedElement): CSSStyleSheet | null {
    if (!isCssType(owner)) return null;
    if (owner.localName === "style") return this.parse(owner, { content: styleTextOf(owner) }, null);
    if (!isStyleSheetLink(owner)) return null;
    const address = attributeOf(owner, "href") ?? "";
    const href = parseURL(address, this.sources.document.baseURI)?.href ?? address;
    const file = this.sources.files.sheetAt(href);
    const emulated = file ? null : (readOriginal(owner, "sheet") as EmulatedSheet | null);
    return this.parse(owner, file ?? { content: emulated ? textOf(emulated) : "" }, href);
  }

  private parse(
    owner: EmulatedElement,
    { content, protocolEncoding }: LoadedSheet,
    href: string | null,
  ): CSSStyleSheet {
    const { document } = this.sources;
    return createStyleSheet(content, {
      ownerNode: owner,
      href,
      baseUrl: href ?? document.baseURI,
      title: attributeOf(owner, "title"),
      media: attributeOf(owner, "media") ?? "",
      quirks: document.compatMode === "BackCompat",
      protocolEncoding,
      loadImport: url => this.sources.files.sheetAt(url),
    });
  }
}
