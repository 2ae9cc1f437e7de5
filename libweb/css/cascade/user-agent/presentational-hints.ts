/** Attributes that stand for declarations: https://html.spec.whatwg.org/multipage/rendering.html#presentational-hints */
import { asciiLowercase } from "../../syntax/characters.ts";
import { serializeString, serializeUrl } from "../../syntax/serialize.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import {
  attributeOf,
  HTML_NAMESPACE,
  isHtmlElement,
  SVG_NAMESPACE,
  type TreeElement,
  XML_NAMESPACE,
} from "../../tree.ts";
import { parseDeclaration } from "../../values/declaration.ts";
import { DeclarationBlock } from "../../values/declaration-block.ts";
import { type CascadeBlock, DeclaredValues, Origin } from "../cascaded-style.ts";
import { Layer } from "../matching/layers.ts";
import { dimension, type Hints, legacyColor, legacyFontSize, pixels } from "./attribute-values.ts";
import { hintsFromTable, tableFrame, tableRules } from "./table-hints.ts";

type HintRule = (value: string, element: TreeElement) => Hints;

function as(property: string, convert: (value: string) => string | undefined): HintRule {
  return value => ({ [property]: convert(value) });
}

function choice(choices: Readonly<Record<string, Hints>>): HintRule {
  return value => (Object.hasOwn(choices, asciiLowercase(value)) ? choices[asciiLowercase(value)] : {});
}

function textAlign(prefix: string): HintRule {
  const side = (name: string): Hints => ({ "text-align": prefix + name });
  return choice({
    left: side("left"),
    right: side("right"),
    center: side("center"),
    middle: side("center"),
    justify: { "text-align": "justify" },
  });
}

const nonZeroDimension = (value: string): string | undefined =>
  /^0(?:px|%)$/.test(dimension(value) ?? "") ? undefined : dimension(value);
const LIST_TYPES: Hints = { 1: "decimal", a: "lower-alpha", A: "upper-alpha", i: "lower-roman", I: "upper-roman" };
const orderedType = (value: string): string | undefined =>
  Object.hasOwn(LIST_TYPES, value) ? LIST_TYPES[value] : undefined;
const bulletType = (value: string): string | undefined =>
  /^(?:none|disc|circle|square)$/i.test(value) ? value : undefined;

const EMBEDDED_ALIGNMENTS = {
  left: { float: "left" },
  right: { float: "right" },
  top: { "vertical-align": "top" },
  texttop: { "vertical-align": "text-top" },
  baseline: { "vertical-align": "baseline" },
  bottom: { "vertical-align": "baseline" },
  absbottom: { "vertical-align": "bottom" },
  absmiddle: { "vertical-align": "middle" },
  abscenter: { "vertical-align": "middle" },
  middle: { "vertical-align": "-webkit-baseline-middle" },
  center: { "vertical-align": "-webkit-baseline-middle" },
};

function aspectRatio(width: string, element: TreeElement): Hints {
  const sizes = [width, attributeOf(element, "height") ?? ""].map(size => /^(.*)px$/.exec(dimension(size) ?? "")?.[1]);
  return { "aspect-ratio": sizes.includes(undefined) ? undefined : `auto ${sizes.join(" / ")}` };
}

/** The elements, the attribute, and what it means on them. */
const HTML_RULES: readonly (readonly [string, string, HintRule])[] = [
  ["body table thead tbody tfoot tr td th marquee", "bgcolor", as("background-color", legacyColor)],
  [
    "body table thead tbody tfoot tr td th",
    "background",
    as("background-image", url => (url ? serializeUrl(url) : undefined)),
  ],
  ["body", "text", as("color", legacyColor)],
  ["body", "topmargin", as("margin-block", pixels)],
  ["body", "leftmargin", as("margin-inline", pixels)],
  ["body", "marginheight", as("margin-block", pixels)],
  ["body", "marginwidth", as("margin-inline", pixels)],
  ["font", "color", as("color", legacyColor)],
  ["font", "face", as("font-family", face => face)],
  ["font", "size", as("font-size", legacyFontSize)],
  ["div p thead tbody tfoot tr td th", "align", textAlign("-webkit-")],
  ["h1 h2 h3 h4 h5 h6", "align", textAlign("")],
  ["pre", "wrap", () => ({ "white-space": "pre-wrap" })],
  ["br", "clear", as("clear", side => side.replace(/^all$/i, "both"))],
  ["ol", "type", as("list-style-type", orderedType)],
  ["ul", "type", as("list-style-type", bulletType)],
  ["li", "type", as("list-style-type", type => orderedType(type) ?? bulletType(type))],
  [
    "table",
    "align",
    choice({ left: { float: "left" }, right: { float: "right" }, center: { "margin-inline": "auto" } }),
  ],
  ["table", "cellspacing", as("border-spacing", pixels)],
  ["table", "bordercolor", as("border-color", legacyColor)],
  [
    "table",
    "border",
    value => ({
      "border-width": pixels(value) ?? "1px",
      "border-style": pixels(value) === "0px" ? undefined : "outset",
    }),
  ],
  ["table", "rules", tableRules],
  ["table", "frame", tableFrame],
  ["table td th", "width", as("width", nonZeroDimension)],
  ["td th", "height", as("height", nonZeroDimension)],
  ["td th", "nowrap", () => ({ "white-space": "nowrap" })],
  [
    "col colgroup thead tbody tfoot tr td th",
    "valign",
    as("vertical-align", value => /^(?:top|middle|bottom|baseline)$/i.exec(value)?.[0]),
  ],
  ["caption", "align", choice({ top: { "caption-side": "top" }, bottom: { "caption-side": "bottom" } })],
  ["col colgroup hr img embed iframe object video marquee input", "width", as("width", dimension)],
  ["table thead tbody tfoot tr img embed iframe object video marquee input", "height", as("height", dimension)],
  ["img video canvas input", "width", aspectRatio],
  ["img embed iframe object input", "align", choice(EMBEDDED_ALIGNMENTS)],
  [
    "img embed object marquee input",
    "hspace",
    value => ({ "margin-left": dimension(value), "margin-right": dimension(value) }),
  ],
  [
    "img embed object marquee input",
    "vspace",
    value => ({ "margin-top": dimension(value), "margin-bottom": dimension(value) }),
  ],
  ["img object input", "border", value => ({ "border-width": pixels(value) ?? "0", "border-style": "solid" })],
  ["iframe", "frameborder", value => (Number.parseInt(value, 10) ? {} : { "border-width": "0" })],
  ["hr", "align", choice({ left: { margin: "0.5em auto 0.5em 0" }, right: { margin: "0.5em 0 0.5em auto" } })],
  ["hr", "color", value => ({ color: legacyColor(value), "border-style": "solid" })],
  ["hr", "noshade", () => ({ "border-style": "solid" })],
  [
    "hr",
    "size",
    (value): Hints =>
      Number.parseInt(value, 10) > 1
        ? { height: `${Number.parseInt(value, 10) - 2}px` }
        : { "border-bottom-width": "0" },
  ],
  ["textarea", "wrap", choice({ off: { "white-space": "pre", "overflow-wrap": "normal" } })],
];

const RULES_BY_ELEMENT = new Map<string, [string, HintRule][]>();
for (const [elements, attribute, rule] of HTML_RULES) {
  for (const name of elements.split(" "))
    RULES_BY_ELEMENT.set(name, [...(RULES_BY_ELEMENT.get(name) ?? []), [attribute, rule]]);
}

/** https://svgwg.org/svg2-draft/styling.html#PresentationAttributes */
const SVG_ATTRIBUTE =
  /^(?:(?:fill|stroke|color|clip|stop|flood|marker)(?:-.+)?|font-(?:family|size|size-adjust|stretch|style|variant|weight)|(?:alignment|dominant)-baseline|baseline-shift|cursor|direction|display|filter|(?:image|shape|text)-rendering|(?:letter|word)-spacing|lighting-color|mask|mask-type|opacity|overflow|paint-order|pointer-events|text-(?:anchor|decoration)|transform-origin|unicode-bidi|vector-effect|visibility|writing-mode)$/;
const SVG_GEOMETRY = new Map([
  ["circle", ["cx", "cy", "r"]],
  ["ellipse", ["cx", "cy", "rx", "ry"]],
  ["rect", ["x", "y", "width", "height", "rx", "ry"]],
  ["image", ["x", "y", "width", "height"]],
  ["foreignObject", ["x", "y", "width", "height"]],
  ["svg", ["x", "y", "width", "height"]],
]);

function svgHints(element: TreeElement): Hints {
  const geometry = SVG_GEOMETRY.get(element.localName);
  const names = element.getAttributeNames().filter(name => SVG_ATTRIBUTE.test(name) || geometry?.includes(name));
  return Object.fromEntries(names.map(name => [name, attributeOf(element, name) ?? undefined]));
}

function hintsOf(element: TreeElement): Hints | undefined {
  const { localName, namespaceURI } = element;
  const language = element.getAttributeNS(XML_NAMESPACE, "lang") ?? attributeOf(element, "lang");
  let hints: Hints | undefined =
    language === null ? undefined : { "-webkit-locale": language ? serializeString(language) : "auto" };
  if (namespaceURI === SVG_NAMESPACE) return { ...hints, ...svgHints(element) };
  const rules = namespaceURI === HTML_NAMESPACE ? RULES_BY_ELEMENT.get(localName) : undefined;
  if (!rules || (localName === "input" && asciiLowercase(attributeOf(element, "type") ?? "") !== "image")) return hints;
  hints = { ...hints, ...hintsFromTable(element) };
  for (const [attribute, rule] of rules) {
    const value = attributeOf(element, attribute);
    if (value !== null) hints = { ...hints, ...rule(value, element) };
  }
  return hints;
}

export function hintsReachDescendants(element: TreeElement): boolean {
  return isHtmlElement(element, "table");
}

/** Past this many different sets of hints, the cache starts again. */
const CACHE_SIZE = 1000;
const HINT_LAYER = new Layer();

/** Gives elements with the same hints the same block, so that they can share a style. */
export class PresentationalHints {
  private readonly blocks = new Map<string, CascadeBlock>();

  blockFor(element: TreeElement): CascadeBlock | undefined {
    const hints = hintsOf(element);
    const key = hints ? JSON.stringify(hints) : "{}";
    if (!hints || key === "{}") return undefined;
    let block = this.blocks.get(key);
    if (!block) {
      const values = new DeclaredValues(parseHints(hints).declarations);
      block = { values, origin: Origin.PresentationalHint, context: 0, layer: HINT_LAYER, baseUrl: undefined };
      if (this.blocks.size >= CACHE_SIZE) this.blocks.clear();
      this.blocks.set(key, block);
    }
    return block;
  }
}

function parseHints(hints: Hints): DeclarationBlock {
  const block = new DeclarationBlock();
  for (const [name, text] of Object.entries(hints)) {
    // Quirks mode allows the lengths without units that SVG's attributes have.
    const parsed =
      text === undefined ? undefined : parseDeclaration(name, parseComponentValues(text), { quirks: true, text });
    if (parsed?.kind === "declaration") block.append(parsed);
  }
  return block;
}
