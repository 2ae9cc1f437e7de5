/** https://drafts.csswg.org/css-font-loading/#fontface-interface */
import { descriptorList } from "../../css/cssom/rules/descriptor-rules.ts";
import { WebFace } from "../../css/fonts/web-face.ts";
import { AtRuleID } from "../../css/generated/descriptors.ts";
import { serializeString } from "../../css/syntax/serialize.ts";
import { DOMException } from "../dom-exception.ts";
import type { Document } from "../nodes/document.ts";
import type { Window } from "../window/window.ts";
import { styleEngineOf } from "./document-styles.ts";

export type FontFaceDescriptors = Partial<Record<Attribute, string>>;
type Attribute =
  | "style"
  | "weight"
  | "stretch"
  | "unicodeRange"
  | "featureSettings"
  | "variationSettings"
  | "display"
  | "ascentOverride"
  | "descentOverride"
  | "lineGapOverride";

/** Each attribute's descriptor, and what it reads as when that is absent. */
const DESCRIPTORS: Record<Attribute, readonly [name: string, absent: string]> = {
  style: ["font-style", "normal"],
  weight: ["font-weight", "normal"],
  stretch: ["font-stretch", "normal"],
  unicodeRange: ["unicode-range", "U+0-10FFFF"],
  featureSettings: ["font-feature-settings", "normal"],
  variationSettings: ["font-variation-settings", "normal"],
  display: ["font-display", "auto"],
  ascentOverride: ["ascent-override", "normal"],
  descentOverride: ["descent-override", "normal"],
  lineGapOverride: ["line-gap-override", "normal"],
};

export class FontFace {
  declare style: string;
  declare weight: string;
  declare stretch: string;
  declare unicodeRange: string;
  declare featureSettings: string;
  declare variationSettings: string;
  declare display: string;
  declare ascentOverride: string;
  declare descentOverride: string;
  declare lineGapOverride: string;
  readonly loaded: Promise<FontFace>;
  private settle: () => void = () => {};
  private hasBadSyntax = false;

  /** @internal */
  constructor(
    private readonly document: Document,
    /** @internal */
    readonly face: WebFace,
  ) {
    this.loaded = new Promise((resolve, reject) => {
      this.settle = () => {
        if (face.status === "loaded") resolve(this);
        if (face.status !== "error") return;
        const name = this.hasBadSyntax || !face.source ? "SyntaxError" : "NetworkError";
        reject(new DOMException(`The font "${this.family}" could not be loaded.`, name));
      };
    });
    this.loaded.catch(() => {}); // A failure that nobody waits for is no error.
    document.fontLoader.wrappers.set(face, this);
  }

  /** @internal */
  static construct(
    { document }: Window,
    family: string,
    source: string | ArrayBuffer | ArrayBufferView,
    given: FontFaceDescriptors = {},
  ): FontFace {
    const descriptors = descriptorList("@font-face", AtRuleID.FontFace);
    const settings = Object.entries(DESCRIPTORS).flatMap(([attribute, [name]]) => {
      const text = given[attribute as Attribute];
      return text === undefined ? [] : [[name, String(text)]];
    });
    settings.push(["font-family", serializeString(String(family))]);
    if (typeof source === "string") settings.push(["src", source]);
    const rejected = settings.filter(([name, text]) => !descriptors.setProperty(name, text, false));
    const sources = styleEngineOf(document)?.rules.fonts;
    if (!sources) throw new DOMException("The window is closed.", "InvalidStateError");
    const font = new FontFace(document, new WebFace(descriptors, sources));
    font.hasBadSyntax = rejected.length > 0;
    if (font.hasBadSyntax) font.face.fail();
    else if (ArrayBuffer.isView(source))
      font.face.loadBytes(new Uint8Array(source.buffer, source.byteOffset, source.byteLength).slice());
    else if (typeof source !== "string") font.face.loadBytes(new Uint8Array(source).slice());
    return font;
  }

  get family(): string {
    const name = this.face.descriptors.descriptor("font-family");
    return name?.kind === "string" ? name.text : name?.kind === "ident" ? name.name : "";
  }
  set family(name: string) {
    this.setDescriptor("font-family", serializeString(String(name)));
  }

  get status(): string {
    return this.face.status;
  }

  load(): Promise<FontFace> {
    this.face.load();
    return this.loaded;
  }

  /** @internal */
  statusChanged(): void {
    this.settle();
  }

  /** @internal */
  setDescriptor(name: string, text: string): void {
    if (!this.face.descriptors.setProperty(name, text, false))
      throw new DOMException(`"${text}" is not a valid ${name}.`, "SyntaxError");
    this.document.fontLoader.facesChanged();
  }
}

for (const [attribute, [name, absent]] of Object.entries(DESCRIPTORS)) {
  Object.defineProperty(FontFace.prototype, attribute, {
    configurable: true,
    get(this: FontFace): string {
      return this.face.descriptors.getPropertyValue(name) || absent;
    },
    set(this: FontFace, text: string): void {
      this.setDescriptor(name, String(text));
    },
  });
}
