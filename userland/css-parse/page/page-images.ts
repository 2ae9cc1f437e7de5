/** The pictures that `css-parse --svg` embeds. */
import { resolvedText } from "../../../libweb/css/cascade/resolved/computed-declaration.ts";
import { SVG_NAMESPACE, type TreeElement } from "../../../libweb/css/tree.ts";
import { imageOf } from "../../../libweb/dom/html/images.ts";
import type { Element } from "../../../libweb/dom/nodes/element.ts";
import { XMLSerializer } from "../../../libweb/dom/parsing/xml-serializer.ts";
import { computedStyleOf } from "../../../libweb/dom/style/document-styles.ts";
import type { Page } from "../../../libweb/dom/window/page.ts";
import type { ImageSource } from "../../../libweb/layout/paint/svg/images.ts";

/** What an inline `<svg>` most often takes from the page's style. */
const INHERITED_BY_SVG = ["color", "fill", "stroke", "font-family", "font-size"];

/** As a file of its own. Shown as an image, it runs no script and loads nothing. */
function standaloneSvg(svg: Element): string {
  const copy = svg.cloneNode(true) as Element;
  const style = computedStyleOf(svg);
  for (const name of ["width", "height", "style"]) copy.removeAttribute(name);
  if (style) for (const name of INHERITED_BY_SVG) copy.setAttribute(name, resolvedText(style, name));
  return new XMLSerializer().serializeToString(copy);
}

export class PageImages implements ImageSource {
  private readonly files = new Map<string, string | Uint8Array | undefined>();

  constructor(private readonly page: Page) {}

  fileAt(url: string): string | Uint8Array | undefined {
    if (!this.files.has(url)) {
      const answer = this.page.fetch(url);
      this.files.set(url, answer instanceof Promise ? undefined : answer?.content);
    }
    return this.files.get(url);
  }

  fileOf(subject: TreeElement): string | Uint8Array | undefined {
    const element = subject as Element;
    if (element.namespaceURI === SVG_NAMESPACE) return standaloneSvg(element);
    const image = imageOf(element);
    return image && this.fileAt(image.address);
  }
}
