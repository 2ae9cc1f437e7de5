/** The rules that end in a semicolon. */
import type { MediaQuery } from "../../media/media-query.ts";
import { serializeIdentifier, serializeUrl } from "../../syntax/serialize.ts";
import { CSSRule, type RuleLayout, type RuleSource, RuleType } from "../css-rule.ts";
import type { CSSStyleSheet } from "../css-style-sheet.ts";
import { MediaList } from "../media-list.ts";
import { type LayerPath, serializeLayerPath } from "./group-rules.ts";

export interface ImportPrelude {
  readonly href: string;
  readonly layer: LayerPath | undefined;
  readonly supportsText: string | null;
  readonly isSupported: boolean;
  readonly queries: readonly MediaQuery[];
}

/** https://drafts.csswg.org/cssom/#the-cssimportrule-interface */
export class CSSImportRule extends CSSRule {
  readonly href: string;
  readonly supportsText: string | null;
  /** @internal Undefined if the sheet is imported into no layer. */
  readonly layer: LayerPath | undefined;
  /** @internal */
  readonly isSupported: boolean;
  /** @internal */
  importedSheet: CSSStyleSheet | null = null;
  private readonly mediaList: MediaList;

  /** @internal */
  constructor(source: RuleSource, prelude: ImportPrelude) {
    super(source);
    this.href = prelude.href;
    this.supportsText = prelude.supportsText;
    this.layer = prelude.layer;
    this.isSupported = prelude.isSupported;
    this.mediaList = new MediaList(prelude.queries, this);
  }

  override get type(): number {
    return RuleType.Import;
  }

  get styleSheet(): CSSStyleSheet | null {
    return this.importedSheet;
  }

  get layerName(): string | null {
    return this.layer ? serializeLayerPath(this.layer) : null;
  }

  get media(): MediaList {
    return this.mediaList;
  }

  set media(text: string) {
    this.mediaList.mediaText = text;
  }

  /** @internal */
  get header(): string {
    const parts = ["@import", serializeUrl(this.href)];
    if (this.layer) parts.push(this.layer.length > 0 ? `layer(${this.layerName})` : "layer");
    if (this.supportsText !== null) parts.push(`supports(${this.supportsText})`);
    if (this.mediaList.length > 0) parts.push(this.mediaList.mediaText);
    return parts.join(" ");
  }

  /** @internal */
  override get layout(): RuleLayout {
    return "statement";
  }
}

/** https://drafts.csswg.org/cssom/#the-cssnamespacerule-interface */
export class CSSNamespaceRule extends CSSRule {
  readonly prefix: string;
  readonly namespaceURI: string;

  /** @internal */
  constructor(source: RuleSource, prefix: string, namespaceURI: string) {
    super(source);
    this.prefix = prefix;
    this.namespaceURI = namespaceURI;
  }

  override get type(): number {
    return RuleType.Namespace;
  }

  /** @internal */
  get header(): string {
    return `@namespace ${this.prefix && `${serializeIdentifier(this.prefix)} `}${serializeUrl(this.namespaceURI)}`;
  }

  /** @internal */
  override get layout(): RuleLayout {
    return "statement";
  }
}

/** https://drafts.csswg.org/css-cascade-5/#the-csslayerstatementrule-interface */
export class CSSLayerStatementRule extends CSSRule {
  readonly nameList: readonly string[];
  /** @internal */
  readonly paths: readonly LayerPath[];

  /** @internal */
  constructor(source: RuleSource, paths: readonly LayerPath[]) {
    super(source);
    this.paths = paths;
    this.nameList = Object.freeze(paths.map(serializeLayerPath));
  }

  /** @internal */
  get header(): string {
    return `@layer ${this.nameList.join(", ")}`;
  }

  /** @internal */
  override get layout(): RuleLayout {
    return "statement";
  }
}
