/** Elements whose boxes do not hold their children: https://html.spec.whatwg.org/multipage/rendering.html#replaced-elements */
import { attributeOf, HTML_NAMESPACE, hasAttribute, SVG_NAMESPACE, type TreeElement } from "../../css/tree.ts";
import type { LayoutHost, NaturalSize } from "../host.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { integerAttribute } from "./attributes.ts";
import type { BoxKind } from "./box.ts";
import { controlOf } from "./controls.ts";

export interface NaturalContent extends NaturalSize {
  /** From the middle of the content box, for a control that centres a line of text. Or else the end of the border box. */
  readonly baseline?: number | "border-edge";
}

/** What stands in for an element's children. `label` is text to lay out in an ordinary box. */
export interface Leaf {
  readonly kind?: BoxKind;
  readonly natural?: NaturalContent;
  readonly label?: string;
}

const BROKEN_IMAGE_SIZE = 16;

function replaced(natural: NaturalSize): Leaf {
  const { width, height } = natural;
  return {
    kind: "replaced",
    natural: { width, height, ratio: natural.ratio ?? (width && height ? width / height : undefined) },
  };
}

export function leafOf(element: TreeElement, style: LayoutStyle, host: LayoutHost): Leaf | undefined {
  if (element.namespaceURI === SVG_NAMESPACE)
    return element.localName === "svg" ? replaced(svgSize(element, style)) : undefined;
  if (element.namespaceURI !== HTML_NAMESPACE) return undefined;
  switch (element.localName) {
    case "br":
      return { kind: "line-break" };
    case "wbr":
      return { kind: "word-break" };
    case "img":
      return image(element, style, host);
    case "canvas":
      return replaced({
        width: integerAttribute(element, "width", 0) ?? 300,
        height: integerAttribute(element, "height", 0) ?? 150,
      });
    case "video":
    case "embed":
      return replaced(host.naturalSizeOf(element) ?? {});
    case "iframe":
      return replaced({});
    case "audio":
      return { kind: "replaced", natural: { width: 300, height: 54 } };
    case "object": {
      const natural = host.naturalSizeOf(element);
      return natural || !element.firstElementChild ? replaced(natural ?? {}) : undefined;
    }
    case "input":
      return attributeOf(element, "type")?.toLowerCase() === "image"
        ? image(element, style, host)
        : controlOf(element, style);
    default:
      return controlOf(element, style);
  }
}

/** https://html.spec.whatwg.org/multipage/rendering.html#images-3 */
function image(element: TreeElement, style: LayoutStyle, host: LayoutHost): Leaf {
  const natural = host.naturalSizeOf(element);
  if (natural) return replaced(natural);
  const alt = attributeOf(element, "alt");
  const isSized = style.sizes("inline").preferred !== "auto" && style.sizes("block").preferred !== "auto";
  if (alt && !(isSized && style.isQuirks)) return { label: alt };
  const size = alt === null && hasAttribute(element, "src") ? BROKEN_IMAGE_SIZE : 0;
  return { kind: "replaced", natural: { width: size, height: size } };
}

/** https://svgwg.org/svg2-draft/coords.html#SizingSVGInCSS */
function svgSize(element: TreeElement, style: LayoutStyle): NaturalSize {
  const dimension = (name: string): number | undefined => {
    const [, amount, unit] = /^\s*([\d.]+)(px|em)?\s*$/.exec(attributeOf(element, name) ?? "") ?? [];
    const size = Number(amount) * (unit === "em" ? style.computed.fontSize : 1);
    return size >= 0 ? size : undefined;
  };
  const [width, height] = [dimension("width"), dimension("height")];
  const [, , boxWidth, boxHeight] = (attributeOf(element, "viewBox") ?? "")
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return {
    width,
    height,
    ratio: !(width && height) && boxWidth > 0 && boxHeight > 0 ? boxWidth / boxHeight : undefined,
  };
}
