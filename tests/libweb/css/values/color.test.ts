import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CHANNELS } from "../../../../libweb/css/values/color/channels.ts";
import { absoluteColor, presentComponents } from "../../../../libweb/css/values/color/color.ts";
import { resolveColor } from "../../../../libweb/css/values/color/resolve.ts";
import { convertComponents } from "../../../../libweb/css/values/color/spaces.ts";
import { serializeValue } from "../../../../libweb/css/values/serialize.ts";
import { parse, rejects, serializes } from "./declarations.ts";

serializes("color", "CurrentColor", "currentcolor");
serializes("color", "#1238", "rgba(17, 34, 51, 0.533)");
serializes("color", "rgba(300, -1, 1.5)", "rgb(255, 0, 2)");
serializes("color", "hsl(0.5turn 100 25 / 50%)", "rgba(0, 128, 128, 0.5)");
serializes("color", "hwb(0 60% 60%)", "rgb(128, 128, 128)");
serializes("color", "lab(200 100% none / 2)", "lab(100 125 none)");
serializes("color", "oklch(calc(0.1) -1 400deg)", "oklch(calc(0.1) 0 40)");
serializes("color", "color(xyz 10% 0 0)", "color(xyz-d65 0.1 0 0)");
serializes("color", "rgb(calc(sign(1em) * 50%), 0%, 0%)", "rgb(calc(50% * sign(1em)) 0 0)");
serializes("color", "rgba(from RED calc(r / 2) g 10% / alpha)", "rgb(from red calc(0.5 * r) g 10% / alpha)");
serializes("color", "color-mix(in oklab, 25% red, blue)", "color-mix(red 25%, blue 75%)");
serializes("color", "color-mix(in hsl longer hue, red 50%, blue)", "color-mix(in hsl longer hue, red, blue)");
serializes("color", "light-dark(contrast-color(red), alpha(from blue / 0.5))");

rejects("color", "#12", "#12345", "#ggg", "rgb(1, 2%, 3)", "rgb(1, 2 3)", "rgb(none, 2, 3)", "hsl(0, 1, 1)");
rejects("color", "lab(1, 2, 3)", "rgb(1deg 2 3)", "rgb(r g b)", "hsl(from red r s l)", "rgb(from red 1, 2, 3)");
rejects("color", "color(lab 1 2 3)", "color-mix(in srgb longer hue, red, blue)", "color-mix(red 101%, blue)");

const NUMBER = /(?<![\w-])-?[\d.]+(?:e[+-]?\d+)?/g;

function assertClose(actual, expected, tolerance) {
  const [found, wanted] = [actual, expected].map(text => (text.match(NUMBER) ?? []).map(Number));
  assert.is(actual.replace(NUMBER, "0"), expected.replace(NUMBER, "0"), `${actual} is not ${expected}`);
  assert.ok(
    found.every((number, index) => Math.abs(number - wanted[index]) <= tolerance),
    `${actual} is not ${expected}`,
  );
}

const resolve = (text, context = {}) =>
  resolveColor(parse("color", text).longhands[0].value, { scheme: "light", ...context });

function resolves(text, expected, context) {
  test(`${text} resolves to ${expected}`, () => assertClose(serializeValue(resolve(text, context)), expected, 0.005));
}

resolves("canvas", "rgb(18, 18, 18)", { scheme: "dark" });
resolves("light-dark(red, blue)", "rgb(255, 0, 0)");
resolves("lab(from red l a b)", "lab(54.2905 80.8049 69.891)");
resolves("oklch(from blue l c h)", "oklch(0.452 0.3132 264.052)");
resolves("lch(from gray l c h)", "lch(53.585 0 0)");
resolves("color(from red display-p3 r g b)", "color(display-p3 0.9175 0.2003 0.1386)");
resolves("color(from gray rec2020 r g b)", "color(rec2020 0.452 0.452 0.452)");
resolves("hsl(from #f008 calc(h + 120) s l)", "color(srgb 0 1 0 / 0.533)");
resolves("color-mix(in srgb, red 20%, transparent 20%)", "color(srgb 1 0 0 / 0.2)");
resolves("color-mix(in hsl, white, blue)", "color(srgb 0.625 0.625 0.875)");
resolves("color-mix(in lch longer hue, lch(50 10 10), lch(none 30 30))", "lch(50 20 200)");
resolves("color-mix(in srgb, currentcolor, red)", "color-mix(in srgb, currentcolor, rgb(255, 0, 0))");
resolves("color-mix(in srgb, currentcolor, red)", "color(srgb 0.5 0 0.5)", {
  currentColor: absoluteColor("rgb", [0, 0, 255], 1),
});
resolves("contrast-color(navy)", "rgb(255, 255, 255)");

test("converting to any space and back changes nothing", () => {
  const amount = fc.integer({ min: 0, max: 255 });
  const property = fc.property(
    fc.tuple(amount, amount, amount),
    fc.constantFrom(...Object.keys(CHANNELS)),
    (rgb, space) =>
      convertComponents(convertComponents(rgb, "rgb", space), space, "rgb").every(
        (byte, index) => Math.abs(byte - rgb[index]) < 0.01,
      ),
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

// The colour files of https://github.com/CourtBouillon/css-parsing-tests.
const SUITES = process.env.BELLGLASS_SUITES;
if (!SUITES && process.env.CI) throw new Error("BELLGLASS_SUITES is not set");
if (!SUITES) console.warn("Skipping the colour files of css-parsing-tests: set BELLGLASS_SUITES to run them.");

/** No browser ships these, so we drop them too. */
const UNSHIPPED = /device-cmyk\(|color\(--/;

/** The suite leaves lightness and chroma out of range, where https://drafts.csswg.org/css-color-4/#specifying-lab-lch clamps them. */
function clamped(color) {
  return color
    .replace(
      /^((ok)?l(?:ab|ch)\()(-?[\d.]+)/,
      (_, start, ok, lightness) => start + Math.max(0, Math.min(lightness, ok ? 1 : 100)),
    )
    .replace(/(lch\(\S+ )-[\d.]+/, (_, start) => `${start}0`);
}

/** The suite keeps the fractions of `rgb()`, where browsers round, and has six decimals for their six digits. */
function assertSuiteColor(color, expected) {
  if (!expected.startsWith("rgb") && !["rgb", "hsl", "hwb"].includes(color.space)) {
    return assertClose(serializeValue(color), clamped(expected.replace("(xyz ", "(xyz-d65 ")), 0.0005);
  }
  const isRgb = expected.startsWith("rgb");
  const components = convertComponents(presentComponents(color), color.space, isRgb ? "rgb" : "srgb");
  const alpha = color.alpha ?? 0;
  const exact = isRgb
    ? alpha === 1
      ? `rgb(${components.join(", ")})`
      : `rgba(${components.join(", ")}, ${alpha})`
    : `color(srgb ${components.join(" ")})`;
  assertClose(exact, expected, 0.00001);
}

for (const file of SUITES ? readdirSync(`${SUITES}/css-parsing-tests`).filter(name => name.startsWith("color")) : []) {
  test(`css-parsing-tests: ${file}`, () => {
    const pairs = JSON.parse(readFileSync(`${SUITES}/css-parsing-tests/${file}`, "utf8"));
    assert.ok(pairs.length > 0);
    for (let index = 0; index < pairs.length; index += 2) {
      const [input, expected] = [pairs[index], pairs[index + 1]];
      const value = parse("color", input).longhands?.[0].value;
      if (expected === null || UNSHIPPED.test(input)) assert.is.not(value?.kind, "color", input);
      else if (expected.toLowerCase?.() === "currentcolor") assert.is(value.name, "currentcolor");
      else
        for (const [which, wanted] of [expected].flat().entries())
          assertSuiteColor(resolve(input, { scheme: ["light", "dark"][which] }), wanted);
    }
  });
}

test.run();
