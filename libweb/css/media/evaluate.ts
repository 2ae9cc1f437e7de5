/** https://drafts.csswg.org/mediaqueries-4/#evaluating */
import { evaluateCondition, negate, type Truth } from "./condition.ts";
import type { MediaEnvironment } from "./environment.ts";
import { type ActualValue, evaluateFeatureTest } from "./feature.ts";
import { initialLengths } from "./feature-value.ts";
import type { MediaCondition, MediaFeatureName, MediaQuery } from "./media-query.ts";

const BITS_PER_COLOR_COMPONENT = 8;

/** The keywords of an ordered scale, up to and including `level`. */
function upTo(scale: readonly string[], level: string): string[] {
  return scale.slice(0, scale.indexOf(level) + 1);
}

function screenOf(environment: MediaEnvironment): { width: number; height: number } {
  return {
    width: environment.screenWidth ?? environment.width,
    height: environment.screenHeight ?? environment.height,
  };
}

const FEATURE_VALUES: Record<MediaFeatureName, (environment: MediaEnvironment) => ActualValue> = {
  width: ({ width }) => width,
  height: ({ height }) => height,
  "aspect-ratio": ({ width, height }) => ({ width, height }),
  orientation: ({ width, height }) => [height >= width ? "portrait" : "landscape"],
  "device-width": environment => screenOf(environment).width,
  "device-height": environment => screenOf(environment).height,
  "device-aspect-ratio": screenOf,
  "device-posture": () => ["continuous"],
  "horizontal-viewport-segments": () => 1,
  "vertical-viewport-segments": () => 1,
  "display-mode": ({ displayMode }) => [displayMode],
  "overflow-block": ({ type }) => [type === "print" ? "paged" : "scroll"],
  "overflow-inline": ({ type }) => [type === "print" ? "none" : "scroll"],
  update: ({ type }) => [type === "print" ? "none" : "fast"],
  resolution: ({ devicePixelRatio }) => devicePixelRatio,
  "-webkit-device-pixel-ratio": ({ devicePixelRatio }) => devicePixelRatio,
  "-webkit-transform-3d": () => 1,
  scan: () => [],
  grid: () => 0,
  color: () => BITS_PER_COLOR_COMPONENT,
  "color-index": () => 0,
  monochrome: () => 0,
  "color-gamut": ({ colorGamut }) => upTo(["srgb", "p3", "rec2020"], colorGamut),
  "dynamic-range": ({ dynamicRange }) => upTo(["standard", "high"], dynamicRange),
  "inverted-colors": ({ invertedColors }) => [invertedColors],
  "forced-colors": ({ forcedColors }) => [forcedColors],
  hover: ({ hover }) => [hover],
  "any-hover": ({ hover }) => [hover],
  pointer: ({ pointer }) => [pointer],
  "any-pointer": ({ pointer }) => [pointer],
  scripting: ({ scripting }) => [scripting],
  "prefers-color-scheme": ({ colorScheme }) => [colorScheme],
  "prefers-contrast": ({ contrast }) => [contrast],
  "prefers-reduced-data": ({ reducedData }) => [reducedData],
  "prefers-reduced-motion": ({ reducedMotion }) => [reducedMotion],
  "prefers-reduced-transparency": ({ reducedTransparency }) => [reducedTransparency],
};

export function evaluateMediaCondition(condition: MediaCondition, environment: MediaEnvironment): Truth {
  const lengths = initialLengths(environment.width, environment.height);
  return evaluateCondition(condition, test =>
    evaluateFeatureTest(test, FEATURE_VALUES[test.name](environment), lengths),
  );
}

function matchesMediaQuery({ modifier, type, condition }: MediaQuery, environment: MediaEnvironment): boolean {
  const matchesType = type === "all" || type === environment.type;
  const truth = matchesType && (!condition || evaluateMediaCondition(condition, environment));
  return (modifier === "not" ? negate(truth) : truth) === true;
}

/** An empty list matches. */
export function matchesMediaQueryList(queries: readonly MediaQuery[], environment: MediaEnvironment): boolean {
  return queries.length === 0 || queries.some(query => matchesMediaQuery(query, environment));
}
