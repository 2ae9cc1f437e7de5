/** SVG's element interfaces. They carry style and events, and no geometry. https://svgwg.org/svg2-draft/ */
import type { Element } from "../nodes/element.ts";
import { inclusiveAncestorsOf } from "../nodes/tree.ts";
import { holdingStyleText } from "./metadata-elements.ts";
import { reflecting, string, tokenList } from "./reflection.ts";
import { runningScripts } from "./scripting-elements.ts";
import { StyledElement } from "./styled-element.ts";

export class SVGElement extends StyledElement {
  get ownerSVGElement(): Element | null {
    return (
      inclusiveAncestorsOf(this).find((node): node is Element => node !== this && node instanceof SVGSVGElement) ?? null
    );
  }
}

const STYLE_ATTRIBUTES = { type: string("type"), media: string("media"), title: string("title") };

export class SVGStyleElement extends holdingStyleText(reflecting(SVGElement, STYLE_ATTRIBUTES)) {}
export class SVGScriptElement extends runningScripts(reflecting(SVGElement, { type: string("type") }), "href") {}
export class SVGGraphicsElement extends SVGElement {}
export class SVGDescElement extends SVGElement {}
export class SVGMetadataElement extends SVGElement {}
export class SVGTitleElement extends SVGElement {}
export class SVGMarkerElement extends SVGElement {}
export class SVGGradientElement extends SVGElement {}
export class SVGStopElement extends SVGElement {}
export class SVGPatternElement extends SVGElement {}
export class SVGViewElement extends SVGElement {}
export class SVGLinearGradientElement extends SVGGradientElement {}
export class SVGRadialGradientElement extends SVGGradientElement {}
export class SVGGeometryElement extends SVGGraphicsElement {}
export class SVGSVGElement extends SVGGraphicsElement {}
export class SVGGElement extends SVGGraphicsElement {}
export class SVGDefsElement extends SVGGraphicsElement {}
export class SVGSymbolElement extends SVGGraphicsElement {}
export class SVGUseElement extends SVGGraphicsElement {}
export class SVGSwitchElement extends SVGGraphicsElement {}
export class SVGTextContentElement extends SVGGraphicsElement {}
export class SVGImageElement extends SVGGraphicsElement {}
export class SVGForeignObjectElement extends SVGGraphicsElement {}
export class SVGPathElement extends SVGGeometryElement {}
export class SVGRectElement extends SVGGeometryElement {}
export class SVGCircleElement extends SVGGeometryElement {}
export class SVGEllipseElement extends SVGGeometryElement {}
export class SVGLineElement extends SVGGeometryElement {}
export class SVGPolylineElement extends SVGGeometryElement {}
export class SVGPolygonElement extends SVGGeometryElement {}
export class SVGTextPositioningElement extends SVGTextContentElement {}
export class SVGTextPathElement extends SVGTextContentElement {}
export class SVGTextElement extends SVGTextPositioningElement {}
export class SVGTSpanElement extends SVGTextPositioningElement {}
export class SVGAElement extends reflecting(SVGGraphicsElement, { rel: string("rel"), relList: tokenList("rel") }) {}
