/**
 * The functions that a table entry can name as its `refine`. Each is given a value that has matched the entry's
 * grammar, and returns its canonical form, or undefined if it breaks a rule that a grammar cannot state.
 */
import type { Refinement } from "../grammar/node.ts";
import * as animations from "./animations.ts";
import * as counters from "./counters.ts";
import * as fonts from "./fonts.ts";
import * as grid from "./grid.ts";
import * as images from "./images.ts";
import * as keywords from "./keywords.ts";
import { refinePathData } from "./path-data.ts";
import * as position from "./position.ts";
import * as shapes from "./shapes.ts";
import * as transforms from "./transforms.ts";

export const REFINEMENTS: Readonly<Record<string, Refinement>> = {
  "keyframes-name": animations.refineKeyframesName,
  "linear-easing": animations.refineLinearEasing,
  "lone-none": animations.refineLoneNone,
  steps: animations.refineSteps,
  "family-name": fonts.refineFamilyName,
  "font-style": fonts.refineFontStyle,
  "language-tag": fonts.refineLanguageTag,
  "opentype-tag": fonts.refineOpenTypeTag,
  "grid-line": grid.refineGridLine,
  "one-auto-repeat": grid.refineOneAutoRepeat,
  "template-areas": grid.refineTemplateAreas,
  "track-list": grid.refineTrackList,
  gradient: images.refineGradient,
  "image-set-option": images.refineImageSetOption,
  "webkit-color-stop": images.refineWebkitColorStop,
  "additive-symbols": counters.refineAdditiveSymbols,
  "counter-range": counters.refineCounterRange,
  "paint-order": keywords.refinePaintOrder,
  "position-area": keywords.refinePositionArea,
  "try-tactic": keywords.refineTryTactic,
  unprefixed: images.withoutPrefix,
  "interpolation-method": images.refineInterpolationMethod,
  "trailing-auto": images.dropTrailingAuto,
  ellipse: shapes.refineEllipse,
  arc: shapes.refineArc,
  "comma-arguments": shapes.withCommaArguments,
  "user-units": shapes.userUnitsAsPixels,
  "overflow-clip-margin": shapes.refineOverflowClipMargin,
  "counter-style-name": counters.refineCounterStyleName,
  counter: counters.refineCounter,
  "palette-mix": fonts.refinePaletteMix,
  "override-color": fonts.refineOverrideColor,
  "hyphenate-limit-chars": keywords.refineHyphenateLimitChars,
  "not-user-agent": keywords.rejectUserAgentName,
  "path-data": refinePathData,
  position: position.refinePosition,
  "transform-origin": position.refineTransformOrigin,
  "dash-array": shapes.refineDashArray,
  radii: shapes.collapseRadii,
  "rounded-shape": shapes.refineRoundedShape,
  "percentage-as-number": transforms.percentagesAsNumbers,
  rotate: transforms.refineRotate,
  scale: transforms.refineScale,
  translate: transforms.refineTranslate,
};
