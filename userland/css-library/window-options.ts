/** Checks what users give to `createWindow`, `install` and `setEnvironment`, so that a slip is an error and not a wrong answer. */

import { parseURL } from "../../libweb/dom/infra/urls.ts";
import type { WindowEnvironment, WindowOptions } from "./create-window.ts";
import type { InstallOptions } from "./install/install.ts";

interface Check {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

function oneOf(...values: string[]): Check {
  return {
    expected: `one of ${values.map(value => `"${value}"`).join(", ")}`,
    accepts: value => values.includes(value as string),
  };
}

function ofType(type: "string" | "boolean" | "function" | "object"): Check {
  return { expected: `of type ${type}`, accepts: value => typeof value === type && value !== null };
}

const SIZE: Check = {
  expected: "a number of pixels",
  accepts: value => Number.isFinite(value) && (value as number) >= 0,
};
const POSITIVE: Check = { expected: "a number above zero", accepts: value => typeof value === "number" && value > 0 };
const REDUCTION = oneOf("no-preference", "reduce");

const ENVIRONMENT: Record<keyof WindowEnvironment, Check> = {
  type: oneOf("screen", "print"),
  width: SIZE,
  height: SIZE,
  screenWidth: SIZE,
  screenHeight: SIZE,
  devicePixelRatio: POSITIVE,
  colorScheme: oneOf("light", "dark"),
  contrast: oneOf("no-preference", "less", "more", "custom"),
  reducedMotion: REDUCTION,
  reducedTransparency: REDUCTION,
  reducedData: REDUCTION,
  forcedColors: oneOf("none", "active"),
  invertedColors: oneOf("none", "inverted"),
  colorGamut: oneOf("srgb", "p3", "rec2020"),
  dynamicRange: oneOf("standard", "high"),
  hover: oneOf("none", "hover"),
  pointer: oneOf("none", "coarse", "fine"),
  displayMode: oneOf("browser", "fullscreen", "minimal-ui", "picture-in-picture", "standalone"),
  scripting: oneOf("none", "initial-only", "enabled"),
};

const OPTIONS: Record<keyof WindowOptions, Check> = {
  ...ENVIRONMENT,
  url: { expected: "an absolute URL", accepts: value => parseURL(String(value)) !== null },
  contentType: ofType("string"),
  loader: ofType("function"),
  fonts: { expected: "an array of { data, family }", accepts: Array.isArray },
  runScripts: ofType("boolean"),
  limits: ofType("object"),
  console: ofType("object"),
};

function check(options: object, checks: Record<string, Check>, what: string): void {
  if (typeof options !== "object" || options === null) throw new TypeError(`The ${what}s must be an object.`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(checks, name)) {
      throw new TypeError(`Unknown ${what} "${name}". The ${what}s are: ${Object.keys(checks).join(", ")}.`);
    }
    if (value !== undefined && !checks[name].accepts(value)) {
      const given = typeof value === "string" ? `"${value}"` : String(value);
      throw new TypeError(`The ${what} "${name}" must be ${checks[name].expected}, not ${given}.`);
    }
  }
}

function checkFonts({ fonts = [] }: Pick<WindowOptions, "fonts">): void {
  for (const [index, font] of fonts.entries()) {
    // In Jest, a Buffer is no instance of the tests' Uint8Array.
    if (!ArrayBuffer.isView(font?.data)) throw new TypeError(`fonts[${index}].data must be a Uint8Array.`);
    check(font, { data: ofType("object"), family: ofType("string") }, "font setting");
  }
}

export function checkEnvironment(environment: WindowEnvironment): void {
  check(environment, ENVIRONMENT, "setting");
}

export function checkInstallOptions(options: InstallOptions): void {
  const checks: Record<keyof InstallOptions, Check> = { ...ENVIRONMENT, loader: OPTIONS.loader, fonts: OPTIONS.fonts };
  check(options, checks, "option");
  checkFonts(options);
}

export function checkWindowOptions(html: unknown, options: WindowOptions): void {
  if (typeof html !== "string" && !ArrayBuffer.isView(html))
    throw new TypeError("The page must be a string or a Uint8Array.");
  check(options, OPTIONS, "option");
  checkFonts(options);
  check(options.limits ?? {}, { timeMs: POSITIVE, allocationBytes: POSITIVE }, "limit");
}
