/** The viewport, the device and the user's preferences, as media queries see them. */
export interface MediaEnvironment {
  readonly type: "screen" | "print";
  /** The viewport's width in CSS pixels. */
  readonly width: number;
  /** The viewport's height in CSS pixels. */
  readonly height: number;
  /** The screen's width in CSS pixels, if it is not the viewport's. */
  readonly screenWidth?: number;
  /** The screen's height in CSS pixels, if it is not the viewport's. */
  readonly screenHeight?: number;
  readonly devicePixelRatio: number;
  readonly colorScheme: "light" | "dark";
  readonly contrast: "no-preference" | "less" | "more" | "custom";
  readonly reducedMotion: "no-preference" | "reduce";
  readonly reducedTransparency: "no-preference" | "reduce";
  readonly reducedData: "no-preference" | "reduce";
  readonly forcedColors: "none" | "active";
  readonly invertedColors: "none" | "inverted";
  readonly colorGamut: "srgb" | "p3" | "rec2020";
  readonly dynamicRange: "standard" | "high";
  readonly hover: "none" | "hover";
  readonly pointer: "none" | "coarse" | "fine";
  readonly displayMode: "browser" | "fullscreen" | "minimal-ui" | "picture-in-picture" | "standalone";
  readonly scripting: "none" | "initial-only" | "enabled";
}

const DESKTOP: MediaEnvironment = {
  type: "screen",
  width: 1024,
  height: 768,
  devicePixelRatio: 1,
  colorScheme: "light",
  contrast: "no-preference",
  reducedMotion: "no-preference",
  reducedTransparency: "no-preference",
  reducedData: "no-preference",
  forcedColors: "none",
  invertedColors: "none",
  colorGamut: "srgb",
  dynamicRange: "standard",
  hover: "hover",
  pointer: "fine",
  displayMode: "browser",
  scripting: "enabled",
};

/** `base`, which is a desktop browser unless given, with each of `changes` that is not undefined. */
export function createMediaEnvironment(
  changes: Partial<MediaEnvironment> = {},
  base: MediaEnvironment = DESKTOP,
): MediaEnvironment {
  return { ...base, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
}
