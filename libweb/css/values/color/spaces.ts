/**
 * Conversion between colour spaces: https://drafts.csswg.org/css-color-4/#color-conversion. Each space is defined from
 * a base space, and they form a tree with XYZ D65 at its root. A conversion climbs no higher than it must, so that
 * `hsl` to `rgb` is exact.
 */
import { CHANNELS, hueIndex, normalizeHue } from "./channels.ts";
import { type AbsoluteColor, absoluteColor, type ColorSpace, presentComponents } from "./color.ts";

type Vector = readonly number[];
type Matrix = readonly Vector[];

interface Derivation {
  readonly base: ColorSpace;
  readonly toBase: (components: Vector) => Vector;
  readonly fromBase: (components: Vector) => Vector;
}

function multiply(matrix: Matrix, [a, b, c]: Vector): Vector {
  return matrix.map(row => row[0] * a + row[1] * b + row[2] * c);
}

function inverse(matrix: Matrix): Matrix {
  const at = (row: number, column: number): number => matrix[row % 3][column % 3];
  const cofactor = (row: number, column: number): number =>
    at(row + 1, column + 1) * at(row + 2, column + 2) - at(row + 1, column + 2) * at(row + 2, column + 1);
  const determinant = at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
  return [0, 1, 2].map(row => [0, 1, 2].map(column => cofactor(column, row) / determinant));
}

function scaleColumns(matrix: Matrix, scales: Vector): Matrix {
  return matrix.map(row => row.map((entry, column) => entry * scales[column]));
}

function fromChromaticity(x: number, y: number): Vector {
  return [x / y, 1, (1 - x - y) / y];
}

const D50 = fromChromaticity(0.3457, 0.3585);
const D65 = fromChromaticity(0.3127, 0.329);

function linear(base: ColorSpace, toBase: Matrix): Derivation {
  const fromBase = inverse(toBase);
  return { base, toBase: vector => multiply(toBase, vector), fromBase: vector => multiply(fromBase, vector) };
}

/** A linear RGB space, from the x and y of its red, green and blue. */
function fromPrimaries(base: "xyz-d50" | "xyz-d65", ...coordinates: number[]): Derivation {
  const primaries = [0, 2, 4].map(index => fromChromaticity(coordinates[index], coordinates[index + 1]));
  const matrix = [0, 1, 2].map(row => primaries.map(primary => primary[row]));
  return linear(base, scaleColumns(matrix, multiply(inverse(matrix), base === "xyz-d50" ? D50 : D65)));
}

/** A power curve, lifted by `offset`, with a straight foot up to the linear amount `foot`. It is mirrored below zero. */
function transfer(base: ColorSpace, gamma: number, offset = 0, foot = 0, slope = 1): Derivation {
  const decode = (size: number): number =>
    size <= foot * slope ? size / slope : ((size + offset) / (1 + offset)) ** gamma;
  const encode = (size: number): number => (size <= foot ? size * slope : (1 + offset) * size ** (1 / gamma) - offset);
  return {
    base,
    toBase: vector => vector.map(amount => Math.sign(amount) * decode(Math.abs(amount))),
    fromBase: vector => vector.map(amount => Math.sign(amount) * encode(Math.abs(amount))),
  };
}

const SRGB_CURVE = [2.4, 0.055, 0.0031308, 12.92] as const;

/** An RGB space whose linear form has no name of its own. */
function gammaSpace(primaries: Derivation, gamma: number, offset?: number, foot?: number, slope?: number): Derivation {
  const curve = transfer(primaries.base, gamma, offset, foot, slope);
  return {
    base: primaries.base,
    toBase: vector => primaries.toBase(curve.toBase(vector)),
    fromBase: vector => curve.fromBase(primaries.fromBase(vector)),
  };
}

function bradfordAdaptation(): Matrix {
  const cones = [
    [0.8951, 0.2664, -0.1614],
    [-0.7502, 1.7135, 0.0367],
    [0.0389, -0.0685, 1.0296],
  ];
  const [from, to] = [multiply(cones, D50), multiply(cones, D65)];
  const scaled = scaleColumns(
    inverse(cones),
    to.map((response, index) => response / from[index]),
  );
  return scaled.map(row =>
    [0, 1, 2].map(column => row.reduce((sum, entry, index) => sum + entry * cones[index][column], 0)),
  );
}

function polar(base: ColorSpace): Derivation {
  const radians = Math.PI / 180;
  return {
    base,
    toBase: ([lightness, chroma, hue]) => [
      lightness,
      chroma * Math.cos(hue * radians),
      chroma * Math.sin(hue * radians),
    ],
    // A grey comes out of the matrices with rounding error for its chroma, which must not give it a hue.
    fromBase: ([lightness, a, b]) =>
      Math.hypot(a, b) < 1e-9
        ? [lightness, 0, 0]
        : [lightness, Math.hypot(a, b), normalizeHue(Math.atan2(b, a) / radians)],
  };
}

const KAPPA = 24389 / 27;
const EPSILON = 216 / 24389;

function labToXyz([lightness, a, b]: Vector): Vector {
  const y = (lightness + 16) / 116;
  return [y + a / 500, y, y - b / 200].map(
    (f, index) => (f ** 3 > EPSILON ? f ** 3 : (116 * f - 16) / KAPPA) * D50[index],
  );
}

function xyzToLab(xyz: Vector): Vector {
  const [x, y, z] = xyz.map((amount, index) => {
    const relative = amount / D50[index];
    return relative > EPSILON ? Math.cbrt(relative) : (KAPPA * relative + 16) / 116;
  });
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

const XYZ_AS_CONES = linear("xyz-d65", [
  [0.819022437996703, 0.3619062600528904, -0.1288737815209879],
  [0.0329836539323885, 0.9292868615863434, 0.0361446663506424],
  [0.0481771893596242, 0.2642395317527308, 0.6335478284694309],
]);
const CONES_AS_OKLAB = linear("oklab", [
  [0.210454268309314, 0.7936177747023054, -0.0040720430116193],
  [1.9779985324311684, -2.42859224204858, 0.450593709617411],
  [0.0259040424655478, 0.7827717124575296, -0.8086757549230774],
]);

function hslToSrgb([hue, saturation, lightness]: Vector): Vector {
  const middle = lightness / 100;
  const reach = (saturation / 100) * Math.min(middle, 1 - middle);
  return [0, 8, 4].map(offset => {
    const step = (offset + hue / 30) % 12;
    return middle - reach * Math.max(-1, Math.min(step - 3, 9 - step, 1));
  });
}

function hueOf([red, green, blue]: Vector): number {
  const highest = Math.max(red, green, blue);
  const spread = highest - Math.min(red, green, blue);
  if (spread === 0) return 0;
  if (highest === red) return normalizeHue((60 * (green - blue)) / spread);
  return highest === green ? 120 + (60 * (blue - red)) / spread : 240 + (60 * (red - green)) / spread;
}

function srgbToHsl(rgb: Vector): Vector {
  const highest = Math.max(...rgb);
  const middle = (highest + Math.min(...rgb)) / 2;
  const room = Math.min(middle, 1 - middle);
  const saturation = Math.abs(room) < 1e-9 ? 0 : (highest - middle) / room;
  // Far out of gamut the saturation comes out negative, which is the opposite hue.
  return [normalizeHue(hueOf(rgb) + (saturation < 0 ? 180 : 0)), Math.abs(saturation) * 100, middle * 100];
}

function hwbToSrgb([hue, white, black]: Vector): Vector {
  if (white + black >= 100) return [0, 0, 0].fill(white / (white + black));
  return hslToSrgb([hue, 100, 50]).map(amount => (amount * (100 - white - black) + white) / 100);
}

const DERIVATIONS: Readonly<Record<ColorSpace, Derivation | undefined>> = {
  "xyz-d65": undefined,
  "xyz-d50": linear("xyz-d65", bradfordAdaptation()),
  "srgb-linear": fromPrimaries("xyz-d65", 0.64, 0.33, 0.3, 0.6, 0.15, 0.06),
  srgb: transfer("srgb-linear", ...SRGB_CURVE),
  "display-p3-linear": fromPrimaries("xyz-d65", 0.68, 0.32, 0.265, 0.69, 0.15, 0.06),
  "display-p3": transfer("display-p3-linear", ...SRGB_CURVE),
  "a98-rgb": gammaSpace(fromPrimaries("xyz-d65", 0.64, 0.33, 0.21, 0.71, 0.15, 0.06), 563 / 256),
  "prophoto-rgb": gammaSpace(
    fromPrimaries("xyz-d50", 0.734699, 0.265301, 0.159597, 0.840403, 0.036598, 0.000105),
    1.8,
    0,
    1 / 512,
    16,
  ),
  // The curve of BT.2020 itself, as in browsers. The current draft has a plain gamma of 2.4.
  rec2020: gammaSpace(
    fromPrimaries("xyz-d65", 0.708, 0.292, 0.17, 0.797, 0.131, 0.046),
    1 / 0.45,
    0.09929682680944,
    0.018053968510807,
    4.5,
  ),
  rgb: { base: "srgb", toBase: rgb => rgb.map(byte => byte / 255), fromBase: rgb => rgb.map(amount => amount * 255) },
  hsl: { base: "srgb", toBase: hslToSrgb, fromBase: srgbToHsl },
  hwb: {
    base: "srgb",
    toBase: hwbToSrgb,
    fromBase: rgb => [hueOf(rgb), Math.min(...rgb) * 100, 100 - Math.max(...rgb) * 100],
  },
  lab: { base: "xyz-d50", toBase: labToXyz, fromBase: xyzToLab },
  lch: polar("lab"),
  oklab: {
    base: "xyz-d65",
    toBase: oklab => XYZ_AS_CONES.fromBase(CONES_AS_OKLAB.fromBase(oklab).map(response => response ** 3)),
    fromBase: xyz => CONES_AS_OKLAB.toBase(XYZ_AS_CONES.toBase(xyz).map(Math.cbrt)),
  },
  oklch: polar("oklab"),
};

function derivesFrom(space: ColorSpace, ancestor: ColorSpace): boolean {
  const derivation = DERIVATIONS[space];
  return space === ancestor || (derivation !== undefined && derivesFrom(derivation.base, ancestor));
}

export function convertComponents(components: Vector, from: ColorSpace, to: ColorSpace): Vector {
  if (from === to) return components;
  const [source, target] = [DERIVATIONS[from], DERIVATIONS[to]];
  if (source && !derivesFrom(to, from)) return convertComponents(source.toBase(components), source.base, to);
  return target ? target.fromBase(convertComponents(components, from, target.base)) : components;
}

/** https://drafts.csswg.org/css-color-4/#powerless */
function hasPowerlessHue(space: ColorSpace, [, second, third]: Vector): boolean {
  if (space === "hwb") return second + third >= 99.999;
  return second <= (space === "oklch" ? 0.000004 : space === "lch" ? 0.0015 : 0.001);
}

/** A component stays missing if the new space has one like it, and a hue that has no effect becomes missing. */
export function convertColor(color: AbsoluteColor, space: ColorSpace): AbsoluteColor {
  if (color.space === space) return color;
  const converted = convertComponents(presentComponents(color), color.space, space);
  const missing = CHANNELS[color.space].filter((_, index) => color.components[index] === null).map(({ kind }) => kind);
  if (hueIndex(space) >= 0 && hasPowerlessHue(space, converted)) missing.push("hue");
  const components = converted.map((amount, index) => (missing.includes(CHANNELS[space][index].kind) ? null : amount));
  return absoluteColor(space, components, color.alpha);
}
