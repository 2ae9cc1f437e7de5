import type { LoadedSheet } from "../../../libweb/css/cssom/css-style-sheet.ts";
import type { FontHost, InstalledFont } from "../../../libweb/css/fonts/document-fonts.ts";
import { parseURL, withoutFragment } from "../../../libweb/dom/infra/urls.ts";
import {
  fontBytesOf,
  type LoadedFile,
  type Resource,
  readDataURL,
  toResource,
} from "../../../libweb/dom/window/resources.ts";
import type { NaturalSize } from "../../../libweb/layout/host.ts";
import { imageSizeOf } from "../../../libweb/layout/view/image-size.ts";
import type { EmulatedWindow } from "./emulator.ts";

/** A `Loader` that gives no promise. */
export type ImmediateLoader = (url: string) => LoadedFile | null | undefined;

/** The style sheets, fonts and images that an installation's options supply. */
export class Files implements FontHost {
  private readonly imageSizes = new Map<string, NaturalSize | undefined>();

  constructor(
    private readonly window: EmulatedWindow,
    private readonly loader: ImmediateLoader | undefined,
    private readonly fonts: readonly InstalledFont[] | undefined,
  ) {}

  get installedFonts(): readonly InstalledFont[] {
    return this.fonts ?? [];
  }

  isFrom(loader: ImmediateLoader | undefined, fonts: readonly InstalledFont[] | undefined): boolean {
    return loader === this.loader && fonts === this.fonts;
  }

  sheetAt(url: string): LoadedSheet | undefined {
    const resource = this.fetch(url);
    return resource ? { content: resource.content, protocolEncoding: resource.charset } : undefined;
  }

  imageSizeAt(address: string, baseUrl: string): NaturalSize | undefined {
    const url = parseURL(address, baseUrl)?.href ?? address;
    if (!this.imageSizes.has(url)) {
      const resource = this.fetch(url);
      this.imageSizes.set(url, resource ? imageSizeOf(resource.content) : undefined);
    }
    return this.imageSizes.get(url);
  }

  fetchFont(url: string): Uint8Array | undefined {
    return fontBytesOf(this.fetch(url));
  }

  /** Without a loader, a missing font is no surprise. */
  warn(message: string): void {
    if (this.loader) this.window.console.warn(message);
  }

  /** No font arrives late, and `document.fonts` is not ours. */
  faceStatusChanged(): void {}

  private fetch(url: string): Resource | null {
    const address = withoutFragment(url);
    if (address.startsWith("data:")) return readDataURL(address);
    const file = this.loader?.(address);
    if ("then" in Object(file))
      throw new TypeError(`The loader of install gave a promise for ${url}. It must answer at once.`);
    return toResource(file);
  }
}
