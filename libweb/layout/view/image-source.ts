/** Which file an element shows: https://html.spec.whatwg.org/multipage/images.html#selecting-an-image-source */
import type { MediaEnvironment } from "../../css/media/environment.ts";
import { matchesMediaQueryList } from "../../css/media/evaluate.ts";
import { initialLengths, parseFeatureValue, resolveFeatureValue } from "../../css/media/feature-value.ts";
import { mediaQueryListFrom, parseMediaQueryList } from "../../css/media/media-query.ts";
import { splitOnCommas, trimWhitespace } from "../../css/syntax/component-value.ts";
import { parseComponentValues } from "../../css/syntax/tokenizer.ts";
import { attributeOf, isHtmlElement, type TreeElement } from "../../css/tree.ts";
import type { NaturalSize } from "../host.ts";
import { isImageType } from "./image-size.ts";

export interface ImageCandidate {
  /** As written, so perhaps relative. */
  readonly address: string;
  /** Image pixels to one CSS pixel. */
  readonly density: number;
}

/** The attribute that names an element's picture. */
const SOURCE_ATTRIBUTES = new Map(
  Object.entries({ img: "src", embed: "src", input: "src", object: "data", video: "poster" }),
);
/** A URL may hold commas. One that ends in a comma has no descriptor. */
const CANDIDATE = /[\s,]*(\S+)(?:(?<=,)|([^,]*))/gy;

/** https://html.spec.whatwg.org/multipage/images.html#parsing-a-sizes-attribute. `auto` is passed over. */
function sourceSize(text: string, environment: MediaEnvironment): number {
  for (const entry of splitOnCommas(parseComponentValues(text))) {
    const values = trimWhitespace(entry);
    const length = parseFeatureValue(values.slice(-1), "length");
    const [size] = length ? resolveFeatureValue(length, initialLengths(environment.width, environment.height)) : [-1];
    if (size >= 0 && matchesMediaQueryList(mediaQueryListFrom(values.slice(0, -1), text), environment)) return size;
  }
  return environment.width;
}

/** https://html.spec.whatwg.org/multipage/images.html#create-a-source-set */
function sourceSetOf(element: TreeElement, environment: MediaEnvironment): ImageCandidate[] {
  const size = sourceSize(attributeOf(element, "sizes") ?? "", environment);
  let hasWidths = false;
  const candidates = [...(attributeOf(element, "srcset") ?? "").matchAll(CANDIDATE)].flatMap(
    ([, url, descriptor = ""]) => {
      const [, amount, unit] = /^([\d.]+)([wx])$/.exec(descriptor.trim() || "1x") ?? [];
      const density = Number(amount) / (unit === "w" ? size : 1);
      hasWidths ||= unit === "w";
      const address = url.endsWith(",") ? url.slice(0, -1) : url;
      return density > 0 && address ? { address, density } : [];
    },
  );
  const address = element.localName === "img" && !hasWidths ? attributeOf(element, "src") : null;
  return address ? [...candidates, { address, density: 1 }] : candidates;
}

function isEligible(source: TreeElement, environment: MediaEnvironment): boolean {
  const type = attributeOf(source, "type")?.split(";")[0].trim().toLowerCase();
  const media = parseMediaQueryList(attributeOf(source, "media") ?? "");
  return isHtmlElement(source, "source") && (!type || isImageType(type)) && matchesMediaQueryList(media, environment);
}

/** The least dense that is as dense as the screen, or else the densest. */
function bestOf(
  candidates: readonly ImageCandidate[],
  { devicePixelRatio }: MediaEnvironment,
): ImageCandidate | undefined {
  const sorted = candidates.toSorted((first, second) => first.density - second.density);
  return sorted.find(({ density }) => density >= Math.min(devicePixelRatio, sorted[sorted.length - 1].density));
}

/** Undefined if it names none. `environmentOf` is called only if there is a choice. */
export function selectImage(element: TreeElement, environmentOf: () => MediaEnvironment): ImageCandidate | undefined {
  const picture = element.parentElement?.localName === "picture" ? element.parentElement : null;
  if (element.localName !== "img" || (!picture && attributeOf(element, "srcset") === null)) {
    const address = attributeOf(element, SOURCE_ATTRIBUTES.get(element.localName) ?? "");
    return address ? { address, density: 1 } : undefined;
  }
  const environment = environmentOf();
  for (let source = picture?.firstElementChild; source && source !== element; source = source.nextElementSibling) {
    const best = isEligible(source, environment) && bestOf(sourceSetOf(source, environment), environment);
    if (best) return best;
  }
  return bestOf(sourceSetOf(element, environment), environment);
}

/** https://html.spec.whatwg.org/multipage/images.html#density-corrected-intrinsic-width-and-height */
export function atDensity(size: NaturalSize | undefined, { density }: ImageCandidate): NaturalSize | undefined {
  if (!size || density === 1) return size;
  return { width: size.width && size.width / density, height: size.height && size.height / density, ratio: size.ratio };
}
