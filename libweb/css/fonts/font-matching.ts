/** Finds the faces that may draw a style's text. https://drafts.csswg.org/css-fonts-4/#font-matching-algorithm */
import { builtInFamily, builtInTypeface } from "./built-in.ts";
import type { DocumentFonts } from "./document-fonts.ts";
import type { FontFamily, FontRequest } from "./font-request.ts";
import { matchFontStyle } from "./traits.ts";
import type { Typeface } from "./typeface.ts";
import { WebFace } from "./web-face.ts";

export type Candidate = WebFace | Typeface;

/** The initial value of `font-family`, and the generic family that it belongs to. */
const DEFAULT_FAMILIES: readonly FontFamily[] = [
  { name: "times new roman", isGeneric: false },
  { name: "serif", isGeneric: true },
];
const LIGHTEST_BOLD = 501;

function builtInFor(name: string, request: FontRequest): Typeface[] {
  const family = builtInFamily(name);
  return family ? [builtInTypeface(family, request.weight >= LIGHTEST_BOLD, request.slope > 0)] : [];
}

/** A page's faces hide installed ones of the same family, and those hide the built-in ones. */
function facesOfFamily(family: FontFamily, request: FontRequest, fonts: DocumentFonts): Candidate[] {
  const declared = family.isGeneric ? [] : fonts.webFaces.filter(face => face.family === family.name);
  if (declared.length > 0) return matchFontStyle(declared, request).toReversed();
  const installed = fonts.installedFaces.filter(face => face.family === family.name);
  return matchFontStyle(installed, request).map(face => face.file);
}

/** In the order in which to try them for each character. At least one is a built-in typeface. */
export function candidatesFor(request: FontRequest, fonts: DocumentFonts): Candidate[] {
  const named = request.families.flatMap(family => {
    const faces = facesOfFamily(family, request, fonts);
    const isHidden = faces.some(face => face instanceof WebFace);
    return isHidden ? faces : [...faces, ...builtInFor(family.name, request)];
  });
  return [
    ...named,
    ...DEFAULT_FAMILIES.flatMap(family => facesOfFamily(family, request, fonts)),
    ...builtInFor("serif", request),
    ...matchFontStyle(fonts.installedFaces, request).map(face => face.file),
    ...fonts.installedFaces.map(face => face.file),
  ];
}
