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
import { refinePathData, refinePathOrNone } from "./path-data.ts";
import * as position from "./position.ts";
import * as prefixed from "./prefixed.ts";
import * as shapes from "./shapes.ts";
import * as transforms from "./transforms.ts";

export const REFINEMENTS: Readonly<Record<string, Refinement>> = {
  "additive-symbols": counters.refineAdditiveSymbols,
  "at-most-whole": images.atMostWhole,
  "comma-arguments": shapes.withCommaArguments,
  "counter-range": counters.refineCounterRange,
  "counter-style-name": counters.refineCounterStyleName,
  counter: counters.refineCounter,
  "cubic-bezier": animations.refineCubicBezier,
  "dash-array": shapes.refineDashArray,
  ellipse: shapes.refineEllipse,
  "family-name": fonts.refineFamilyName,
  "font-format": fonts.refineFontFormat,
  "font-style": fonts.refineFontStyle,
  gradient: images.refineGradient,
  "grid-line": grid.refineGridLine,
  "image-set-option": images.refineImageSetOption,
  "interpolation-method": images.refineInterpolationMethod,
  "keyframes-name": animations.refineKeyframesName,
  "language-tag": fonts.refineLanguageTag,
  "linear-easing": animations.refineLinearEasing,
  "local-font-name": fonts.refineLocalFontName,
  "lone-none": animations.refineLoneNone,
  "not-user-agent": keywords.rejectUserAgentName,
  "one-auto-repeat": grid.refineOneAutoRepeat,
  "opentype-tag": fonts.refineOpenTypeTag,
  "overflow-clip-margin": shapes.refineOverflowClipMargin,
  "override-color": fonts.refineOverrideColor,
  "paint-order": keywords.refinePaintOrder,
  "palette-mix": fonts.refinePaletteMix,
  "path-data": refinePathData,
  "path-or-none": refinePathOrNone,
  "percentage-as-number": transforms.percentagesAsNumbers,
  "position-area": keywords.refinePositionArea,
  position: position.refinePosition,
  radii: shapes.collapseRadii,
  "range-end": animations.refineRangeEnd,
  "range-start": animations.refineRangeStart,
  rotate: transforms.refineRotate,
  "rounded-shape": shapes.refineRoundedShape,
  scale: transforms.refineScale,
  "shape-command": shapes.refineShapeCommand,
  "some-share": keywords.refineSomeShare,
  steps: animations.refineSteps,
  "template-areas": grid.refineTemplateAreas,
  "track-list": grid.refineTrackList,
  "trailing-auto": images.dropTrailingAuto,
  "transform-origin": position.refineTransformOrigin,
  translate: transforms.refineTranslate,
  "try-tactic": keywords.refineTryTactic,
  unprefixed: images.withoutPrefix,
  "user-units": shapes.userUnitsAsPixels,
  "view-timeline": animations.refineViewTimeline,
  "webkit-background-size": prefixed.refineWebkitBackgroundSize,
  "webkit-border-radius": prefixed.refineWebkitBorderRadius,
  "webkit-color-stop": images.refineWebkitColorStop,
  "webkit-perspective": prefixed.refineWebkitPerspective,
};
