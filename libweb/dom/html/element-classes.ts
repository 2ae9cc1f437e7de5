/** Which class each element gets. https://html.spec.whatwg.org/#element-interfaces */
import { HTML_NAMESPACE, isValidCustomElementName, MATHML_NAMESPACE, SVG_NAMESPACE } from "../infra/names.ts";
import type { Document } from "../nodes/document.ts";
import { Element } from "../nodes/element.ts";
import * as body from "./body-elements.ts";
import * as controls from "./forms/control-elements.ts";
import { HTMLFormElement } from "./forms/form-element.ts";
import { HTMLInputElement } from "./forms/input-element.ts";
import * as select from "./forms/select-elements.ts";
import { HTMLElement, HTMLUnknownElement } from "./html-element.ts";
import * as hyperlink from "./hyperlink-elements.ts";
import { HTMLIFrameElement } from "./iframe-element.ts";
import { HTMLImageElement } from "./image-element.ts";
import * as interactive from "./interactive-elements.ts";
import * as metadata from "./metadata-elements.ts";
import * as plain from "./plain-elements.ts";
import * as scripting from "./scripting-elements.ts";
import { HTMLSlotElement } from "./slot-element.ts";
import { MathMLElement } from "./styled-element.ts";
import * as svg from "./svg-elements.ts";
import * as table from "./table-elements.ts";

type ElementClass = new (
  document: Document,
  localName: string,
  namespace: string | null,
  prefix: string | null,
) => Element;

const WITHOUT_OWN_INTERFACE =
  "abbr acronym address article aside b basefont bdi bdo big center cite code dd dfn dt em figcaption figure footer " +
  "header hgroup i kbd main mark nav nobr noembed noframes noscript plaintext rb rp rt rtc ruby s samp search " +
  "section small strike strong sub sup tt u var wbr";

const HTML_CLASSES: Record<string, ElementClass> = {
  ...Object.fromEntries(WITHOUT_OWN_INTERFACE.split(" ").map(name => [name, HTMLElement])),
  a: hyperlink.HTMLAnchorElement,
  area: hyperlink.HTMLAreaElement,
  audio: plain.HTMLAudioElement,
  base: metadata.HTMLBaseElement,
  blockquote: plain.HTMLQuoteElement,
  body: body.HTMLBodyElement,
  br: plain.HTMLBRElement,
  button: controls.HTMLButtonElement,
  canvas: plain.HTMLCanvasElement,
  caption: plain.HTMLTableCaptionElement,
  col: plain.HTMLTableColElement,
  colgroup: plain.HTMLTableColElement,
  data: plain.HTMLDataElement,
  datalist: plain.HTMLDataListElement,
  del: plain.HTMLModElement,
  details: interactive.HTMLDetailsElement,
  dialog: interactive.HTMLDialogElement,
  dir: plain.HTMLDirectoryElement,
  div: plain.HTMLDivElement,
  dl: plain.HTMLDListElement,
  embed: plain.HTMLEmbedElement,
  fieldset: controls.HTMLFieldSetElement,
  font: plain.HTMLFontElement,
  form: HTMLFormElement,
  frame: plain.HTMLFrameElement,
  frameset: body.HTMLFrameSetElement,
  h1: plain.HTMLHeadingElement,
  h2: plain.HTMLHeadingElement,
  h3: plain.HTMLHeadingElement,
  h4: plain.HTMLHeadingElement,
  h5: plain.HTMLHeadingElement,
  h6: plain.HTMLHeadingElement,
  head: plain.HTMLHeadElement,
  hr: plain.HTMLHRElement,
  html: plain.HTMLHtmlElement,
  iframe: HTMLIFrameElement,
  img: HTMLImageElement,
  input: HTMLInputElement,
  ins: plain.HTMLModElement,
  label: controls.HTMLLabelElement,
  legend: controls.HTMLLegendElement,
  li: plain.HTMLLIElement,
  link: metadata.HTMLLinkElement,
  listing: plain.HTMLPreElement,
  map: plain.HTMLMapElement,
  marquee: plain.HTMLMarqueeElement,
  menu: plain.HTMLMenuElement,
  meta: plain.HTMLMetaElement,
  meter: controls.HTMLMeterElement,
  object: controls.HTMLObjectElement,
  ol: plain.HTMLOListElement,
  optgroup: select.HTMLOptGroupElement,
  option: select.HTMLOptionElement,
  output: controls.HTMLOutputElement,
  p: plain.HTMLParagraphElement,
  param: plain.HTMLParamElement,
  picture: plain.HTMLPictureElement,
  pre: plain.HTMLPreElement,
  progress: controls.HTMLProgressElement,
  q: plain.HTMLQuoteElement,
  script: scripting.HTMLScriptElement,
  select: select.HTMLSelectElement,
  slot: HTMLSlotElement,
  source: plain.HTMLSourceElement,
  span: plain.HTMLSpanElement,
  style: metadata.HTMLStyleElement,
  summary: interactive.SummaryElement,
  table: table.HTMLTableElement,
  tbody: table.HTMLTableSectionElement,
  td: table.HTMLTableCellElement,
  template: scripting.HTMLTemplateElement,
  textarea: controls.HTMLTextAreaElement,
  tfoot: table.HTMLTableSectionElement,
  th: table.HTMLTableCellElement,
  thead: table.HTMLTableSectionElement,
  time: plain.HTMLTimeElement,
  title: metadata.HTMLTitleElement,
  tr: table.HTMLTableRowElement,
  track: plain.HTMLTrackElement,
  ul: plain.HTMLUListElement,
  video: plain.HTMLVideoElement,
  xmp: plain.HTMLPreElement,
};

const SVG_CLASSES: Record<string, ElementClass> = {
  a: svg.SVGAElement,
  circle: svg.SVGCircleElement,
  defs: svg.SVGDefsElement,
  desc: svg.SVGDescElement,
  ellipse: svg.SVGEllipseElement,
  foreignObject: svg.SVGForeignObjectElement,
  g: svg.SVGGElement,
  image: svg.SVGImageElement,
  line: svg.SVGLineElement,
  linearGradient: svg.SVGLinearGradientElement,
  marker: svg.SVGMarkerElement,
  metadata: svg.SVGMetadataElement,
  path: svg.SVGPathElement,
  pattern: svg.SVGPatternElement,
  polygon: svg.SVGPolygonElement,
  polyline: svg.SVGPolylineElement,
  radialGradient: svg.SVGRadialGradientElement,
  rect: svg.SVGRectElement,
  script: svg.SVGScriptElement,
  stop: svg.SVGStopElement,
  style: svg.SVGStyleElement,
  svg: svg.SVGSVGElement,
  switch: svg.SVGSwitchElement,
  symbol: svg.SVGSymbolElement,
  text: svg.SVGTextElement,
  textPath: svg.SVGTextPathElement,
  title: svg.SVGTitleElement,
  tspan: svg.SVGTSpanElement,
  use: svg.SVGUseElement,
  view: svg.SVGViewElement,
};

export function elementClassFor(namespace: string | null, localName: string): ElementClass {
  if (namespace === HTML_NAMESPACE) {
    if (Object.hasOwn(HTML_CLASSES, localName)) return HTML_CLASSES[localName];
    return isValidCustomElementName(localName) ? HTMLElement : HTMLUnknownElement;
  }
  if (namespace === SVG_NAMESPACE)
    return Object.hasOwn(SVG_CLASSES, localName) ? SVG_CLASSES[localName] : svg.SVGElement;
  return namespace === MATHML_NAMESPACE ? MathMLElement : Element;
}
