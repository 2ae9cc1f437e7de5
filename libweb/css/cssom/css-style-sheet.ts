import { DOMException } from "../../dom/dom-exception.ts";
import { parseURL, withoutFragment } from "../../dom/infra/urls.ts";
import { parseMediaQueryList } from "../media/media-query.ts";
import { decodeStyleSheet, type EncodingHints } from "../syntax/decode.ts";
import { checkRuleIndex } from "./css-grouping-rule.ts";
import { type CSSRule, CSSRuleList } from "./css-rule.ts";
import { MediaList } from "./media-list.ts";
import { mayInsertAt } from "./parser/rule-order.ts";
import { type Reporter, SheetText } from "./parser/sheet-text.ts";
import { CSSImportRule, CSSNamespaceRule } from "./rules/statement-rules.ts";

export interface LoadedSheet {
  readonly content: string | Uint8Array;
  readonly protocolEncoding?: string;
}

export interface SheetOptions extends EncodingHints {
  readonly ownerNode?: object | null;
  readonly href?: string | null;
  /** What relative URLs resolve against, if not `href`. */
  readonly baseUrl?: string | null;
  readonly title?: string | null;
  readonly media?: string;
  readonly quirks?: boolean;
  /** Gives the content at an absolute URL, or undefined if it cannot be had. */
  loadImport?(url: string): LoadedSheet | undefined;
}

export interface CSSStyleSheetInit {
  readonly baseURL?: string | null;
  readonly media?: MediaList | string;
  readonly disabled?: boolean;
}

/** What `new CSSStyleSheet()` needs of the window that it is called in. */
interface ConstructingWindow {
  readonly document: { readonly baseURI: string; readonly compatMode: string };
}

/** Sheets that import each other several times would otherwise multiply without bound. */
const MAXIMUM_IMPORTS = 1024;
const MAXIMUM_IMPORT_DEPTH = 64;

/** https://drafts.csswg.org/cssom/#the-stylesheet-interface */
export abstract class StyleSheet {
  /** @internal */
  options: SheetOptions = {};
  protected importRule: CSSImportRule | null = null;
  private readonly mediaList: MediaList;
  private isDisabled = false;
  private readonly listeners = new Set<() => void>();

  /** @internal */
  constructor(media: string) {
    this.mediaList = new MediaList(parseMediaQueryList(media), this);
  }

  get type(): string {
    return "text/css";
  }

  get href(): string | null {
    return this.options.href ?? null;
  }

  get ownerNode(): object | null {
    return this.options.ownerNode ?? null;
  }

  get parentStyleSheet(): CSSStyleSheet | null {
    return this.importRule?.parentStyleSheet ?? null;
  }

  get title(): string | null {
    return this.options.title || null;
  }

  get media(): MediaList {
    return this.mediaList;
  }

  set media(text: string) {
    this.mediaList.mediaText = text;
  }

  get disabled(): boolean {
    return this.isDisabled;
  }

  set disabled(isDisabled: boolean) {
    if (isDisabled === this.isDisabled) return;
    this.isDisabled = isDisabled;
    this.changed();
  }

  /** @internal `listener` runs after every edit to this sheet, or to one that it imports. */
  addChangeListener(listener: () => void): void {
    this.listeners.add(listener);
  }

  /** @internal */
  removeChangeListener(listener: () => void): void {
    this.listeners.delete(listener);
  }

  /** @internal Grows with each edit, so that what was derived from the sheet can be known to be stale. */
  version = 0;

  /** @internal */
  changed(): void {
    this.version++;
    for (const listener of this.listeners) listener();
    this.parentStyleSheet?.changed();
  }

  /** @internal Called when the owner node gives the sheet up. */
  detach(): void {
    this.options = { ...this.options, ownerNode: null };
  }
}

/** https://drafts.csswg.org/cssom/#the-cssstylesheet-interface */
export class CSSStyleSheet extends StyleSheet {
  /** @internal */
  readonly childRules: CSSRule[] = [];
  /** @internal False for a sheet that came from a document, an `@import` or `parseStyleSheet`. */
  isConstructed = true;
  /** @internal */
  constructorDocument: object | null = null;
  private readonly list = new CSSRuleList(this.childRules);
  private readonly namespaces = new Map<string, string>();

  private encoding: string | undefined = undefined;
  private importsLoaded = 0;
  private isBeingReplaced = false;

  constructor({ baseURL, media = "", disabled = false }: CSSStyleSheetInit = {}) {
    super(String(media));
    this.options = { baseUrl: baseURL };
    this.disabled = disabled;
  }

  /** @internal */
  static construct({ document }: ConstructingWindow, init: CSSStyleSheetInit = {}): CSSStyleSheet {
    const baseUrl = init.baseURL ? parseURL(init.baseURL, document.baseURI)?.href : document.baseURI;
    if (baseUrl === undefined) throw new DOMException(`'${init.baseURL}' is not a valid base URL`, "NotAllowedError");
    const sheet = new CSSStyleSheet(init);
    sheet.options = { baseUrl, quirks: document.compatMode === "BackCompat" };
    sheet.constructorDocument = document;
    return sheet;
  }

  get ownerRule(): CSSRule | null {
    return this.importRule?.parentStyleSheet ? this.importRule : null;
  }

  get cssRules(): CSSRuleList {
    return this.list;
  }

  get rules(): CSSRuleList {
    return this.list;
  }

  /** @internal */
  get baseUrl(): string | undefined {
    return this.options.baseUrl ?? this.options.href ?? undefined;
  }

  insertRule(text: string, index = 0): number {
    this.checkModifiable();
    checkRuleIndex(index, this.childRules.length + 1);
    const rule = this.sourceFor("").parseRule(text, null);
    if (rule instanceof CSSImportRule && this.isConstructed) {
      throw new DOMException("a constructed sheet cannot hold @import", "SyntaxError");
    }
    if (!mayInsertAt(this.childRules, rule, index)) {
      throw new DOMException(`this rule cannot stand at index ${index}`, "HierarchyRequestError");
    }
    if (rule instanceof CSSNamespaceRule) this.checkNamespacesUnused();
    this.childRules.splice(index, 0, rule);
    this.adopt(rule);
    if (rule instanceof CSSNamespaceRule) this.collectNamespaces();
    this.changed();
    return index;
  }

  deleteRule(index: number): void {
    this.checkModifiable();
    checkRuleIndex(index, this.childRules.length);
    const rule = this.childRules[index];
    if (rule instanceof CSSNamespaceRule) this.checkNamespacesUnused();
    this.childRules.splice(index, 1);
    rule.attach(null, null);
    if (rule instanceof CSSNamespaceRule) this.collectNamespaces();
    this.changed();
  }

  addRule(selector = "undefined", style = "undefined", index = this.childRules.length): number {
    this.insertRule(`${selector} { ${style && `${style} `}}`, index);
    return -1;
  }

  removeRule(index = 0): void {
    this.deleteRule(index);
  }

  async replace(text: string): Promise<CSSStyleSheet> {
    this.replaceSync(text);
    this.isBeingReplaced = true;
    await undefined;
    this.isBeingReplaced = false;
    return this;
  }

  replaceSync(text: string): void {
    if (!this.isConstructed) throw new DOMException("only a constructed sheet can be replaced", "NotAllowedError");
    this.checkModifiable();
    for (const rule of this.childRules.splice(0)) rule.attach(null, null);
    this.namespaces.clear();
    this.fill(text);
    this.changed();
  }

  /** @internal Parses `content` into this sheet, which is empty. */
  fill(content: string | Uint8Array, reporter?: Reporter): void {
    const decoded = typeof content === "string" ? undefined : decodeStyleSheet(content, this.options);
    this.encoding = decoded?.encoding ?? this.options.environmentEncoding;
    for (const rule of this.sourceFor(decoded?.text ?? (content as string)).parseSheet(reporter)) {
      if (this.isConstructed && rule instanceof CSSImportRule) continue;
      this.childRules.push(rule);
      this.adopt(rule);
    }
  }

  private sourceFor(text: string): SheetText {
    return new SheetText(text, this.options.quirks ?? false, this.namespaces);
  }

  private adopt(rule: CSSRule): void {
    rule.attach(null, this);
    if (rule instanceof CSSImportRule && rule.isSupported) this.loadImport(rule);
  }

  /** A sheet that cannot be loaded, or would import itself, is left empty. */
  private loadImport(rule: CSSImportRule): void {
    const { quirks, loadImport } = this.options;
    if (!loadImport) return;
    const href = parseURL(rule.href, this.baseUrl)?.href ?? rule.href;
    const chain: CSSStyleSheet[] = [];
    for (let sheet: CSSStyleSheet | null = this; sheet; sheet = sheet.parentStyleSheet) chain.push(sheet);
    const isCycle = chain.some(sheet => sheet.href !== null && withoutFragment(sheet.href) === withoutFragment(href));
    const isWithinLimits =
      chain.length <= MAXIMUM_IMPORT_DEPTH && ++chain[chain.length - 1].importsLoaded <= MAXIMUM_IMPORTS;
    const loaded = isCycle || !isWithinLimits ? undefined : loadImport(href);
    const sheet = new CSSStyleSheet();
    sheet.isConstructed = false;
    sheet.importRule = rule;
    sheet.options = {
      href,
      quirks,
      loadImport,
      protocolEncoding: loaded?.protocolEncoding,
      environmentEncoding: this.encoding,
    };
    rule.importedSheet = sheet;
    if (loaded) sheet.fill(loaded.content);
  }

  private collectNamespaces(): void {
    this.namespaces.clear();
    for (const rule of this.childRules) {
      if (rule instanceof CSSNamespaceRule) this.namespaces.set(rule.prefix, rule.namespaceURI);
    }
  }

  private checkNamespacesUnused(): void {
    if (this.childRules.every(rule => rule.layout === "statement")) return;
    throw new DOMException("@namespace rules cannot change while other rules may use them", "InvalidStateError");
  }

  private checkModifiable(): void {
    if (this.isBeingReplaced) throw new DOMException("the sheet is being replaced", "NotAllowedError");
  }
}

/** https://drafts.csswg.org/cssom/#create-a-css-style-sheet */
export function createStyleSheet(
  content: string | Uint8Array,
  options: SheetOptions = {},
  reporter?: Reporter,
): CSSStyleSheet {
  const sheet = new CSSStyleSheet({ media: options.media });
  sheet.isConstructed = false;
  sheet.options = options;
  sheet.fill(content, reporter);
  return sheet;
}
