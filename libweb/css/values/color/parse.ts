/** https://drafts.csswg.org/css-color-5/#color-syntax */
import { type Block, type ComponentValue, TokenType } from "../../syntax/component-value.ts";
import { type Cursor, parseEntirely } from "../../syntax/cursor.ts";
import { type MathValue, numericRule } from "../math/node.ts";
import type { MathScope } from "../math/parse.ts";
import { resolveMath } from "../math/simplify.ts";
import { parseNumeric } from "../numeric.ts";
import { keyword, type Numeric, numeric } from "../value.ts";
import { ALPHA, CHANNELS, type Channel, channelAmount, clampToChannel, hueIndex } from "./channels.ts";
import {
  absoluteColor,
  type ChannelValue,
  type Color,
  type ColorSpace,
  type Component,
  type HueMethod,
  isLegacySpace,
  isPredefinedSpace,
} from "./color.ts";
import { COLOR_KEYWORDS, parseHexColor } from "./keywords.ts";

const NUMBER = numericRule("number", { isBesidePercentage: true });
const ANGLE = numericRule("angle");
const PERCENTAGE = numericRule("percentage");
const MIX_PERCENTAGE = numericRule("percentage", { minimum: 0, maximum: 100 });
const HUE_METHODS: readonly HueMethod[] = ["shorter", "longer", "increasing", "decreasing"];
const FUNCTION_SPACES: readonly ColorSpace[] = ["hsl", "hwb", "lab", "lch", "oklab", "oklch"];

type FunctionParser = (cursor: Cursor, scope: MathScope) => Color | undefined;

const FUNCTIONS = new Map<string, FunctionParser>([
  ["rgb", (cursor, scope) => parseChannels(cursor, scope, "rgb")],
  ["rgba", (cursor, scope) => parseChannels(cursor, scope, "rgb")],
  ["hsla", (cursor, scope) => parseChannels(cursor, scope, "hsl")],
  ...FUNCTION_SPACES.map((space): [string, FunctionParser] => [
    space,
    (cursor, scope) => parseChannels(cursor, scope, space),
  ]),
  ["color", parseChannels],
  ["color-mix", parseMix],
  ["light-dark", parseLightDark],
  ["contrast-color", parseContrast],
  ["alpha", parseAlphaFunction],
]);

export function parseColor(token: ComponentValue | undefined, scope: MathScope = {}): Color | undefined {
  switch (token?.type) {
    case TokenType.Ident:
      return COLOR_KEYWORDS.has(token.keyword) ? { kind: "color", form: "keyword", name: token.keyword } : undefined;
    case TokenType.Hash:
    case TokenType.IdHash:
      return parseHexColor(token.value);
    case TokenType.Function:
      return parseFunction(token, scope);
    default:
      return undefined;
  }
}

/** https://drafts.csswg.org/css-color-4/#quirky-color */
export function parseHashlessColor(token: ComponentValue): Color | undefined {
  if (token.type === TokenType.Ident) {
    return token.value.length === 3 || token.value.length === 6 ? parseHexColor(token.value) : undefined;
  }
  if (token.type !== TokenType.Number && token.type !== TokenType.Dimension) return undefined;
  const digits = `${token.value}${token.unit}`;
  return token.isInteger && digits.length <= 6 ? parseHexColor(digits.padStart(6, "0")) : undefined;
}

function parseFunction(block: Block, scope: MathScope): Color | undefined {
  const parse = FUNCTIONS.get(block.name);
  return parse && parseEntirely(block.children, cursor => parse(cursor, scope));
}

function parsePredefinedSpace(cursor: Cursor): ColorSpace | undefined {
  const written = cursor.peekKeyword() ?? "";
  const name = written === "xyz" ? "xyz-d65" : written;
  if (!isPredefinedSpace(name)) return undefined;
  cursor.next();
  return name;
}

function parseChannel(token: ComponentValue | undefined, channel: Channel, scope: MathScope): ChannelValue | undefined {
  if (!token) return undefined;
  if (token.type === TokenType.Ident) {
    return token.keyword === "none" || scope.variables?.includes(token.keyword) ? keyword(token.keyword) : undefined;
  }
  return (
    parseNumeric(token, NUMBER, scope) ?? parseNumeric(token, channel.scale === undefined ? ANGLE : PERCENTAGE, scope)
  );
}

function withVariables(scope: MathScope, channels: readonly Channel[]): MathScope {
  return { lacksElement: scope.lacksElement, variables: channels.map(({ name }) => name), variablesAreNumbers: true };
}

/** With no `functionSpace`, this is `color()`, which names its space. */
function parseChannels(cursor: Cursor, outerScope: MathScope, functionSpace?: ColorSpace): Color | undefined {
  const isRelative = cursor.consumeKeyword("from");
  const origin = isRelative ? parseColor(cursor.next(), outerScope) : undefined;
  const space = functionSpace ?? parsePredefinedSpace(cursor);
  if (!space || (isRelative && !origin)) return undefined;
  const scope = origin ? withVariables(outerScope, [...CHANNELS[space], ALPHA]) : outerScope;

  const channels: ChannelValue[] = [];
  let hasCommas = false;
  for (const channel of CHANNELS[space]) {
    if (channels.length === 1) hasCommas = cursor.consumeComma();
    else if (hasCommas && !cursor.consumeComma()) return undefined;
    const value = parseChannel(cursor.next(), channel, scope);
    if (!value) return undefined;
    channels.push(value);
  }
  const hasAlpha = hasCommas ? cursor.consumeComma() : cursor.consumeDelim("/");
  const alpha = hasAlpha ? parseChannel(cursor.next(), ALPHA, scope) : undefined;
  if (hasAlpha && !alpha) return undefined;
  if (hasCommas && (origin || alpha?.kind === "keyword" || !fitsLegacySyntax(space, channels))) return undefined;
  if (origin) return { kind: "color", form: "channels", space, origin, channels, alpha };
  return withoutOrigin(space, channels, alpha);
}

function fitsLegacySyntax(space: ColorSpace, channels: readonly ChannelValue[]): boolean {
  if (channels.some(value => value.kind === "keyword")) return false;
  const [first, second, third] = channels.map(value =>
    value.kind === "math" ? value.rule === PERCENTAGE : value.kind === "numeric" && value.unit === "%",
  );
  return space === "rgb" ? first === second && second === third : space === "hsl" && second && third;
}

/** Scales and clamps what is written out. Only the legacy spaces resolve their math this early. */
function withoutOrigin(space: ColorSpace, written: readonly ChannelValue[], writtenAlpha?: ChannelValue): Color {
  const isLegacy = isLegacySpace(space);
  const settle = (value: ChannelValue, channel: Channel): Component | MathValue => {
    if (value.kind === "keyword") return null;
    const resolved = value.kind === "math" && isLegacy ? resolveMath(value) : value;
    if (resolved.kind === "math") return resolved;
    return clampToChannel(channelAmount(resolved, channel), channel);
  };
  const components = written.map((value, index) => settle(value, CHANNELS[space][index]));
  const alpha = writtenAlpha ? settle(writtenAlpha, ALPHA) : 1;
  if (components.every(isComponent) && isComponent(alpha)) {
    return absoluteColor(space, space === "hsl" ? components.map(clampHslComponent) : components, alpha);
  }
  const channels = components.map(toChannelValue);
  return {
    kind: "color",
    form: "channels",
    space,
    origin: undefined,
    channels,
    alpha: alpha === 1 ? undefined : toChannelValue(alpha),
  };
}

function clampHslComponent(component: Component, index: number): Component {
  return component === null || index === 0 ? component : Math.max(0, Math.min(component, 100));
}

function isComponent(value: Component | MathValue): value is Component {
  return value === null || typeof value === "number";
}

function toChannelValue(value: Component | MathValue): ChannelValue {
  if (value === null) return keyword("none");
  return typeof value === "number" ? numeric(value) : value;
}

function parseMix(cursor: Cursor, scope: MathScope): Color | undefined {
  let space: ColorSpace | undefined = "oklab";
  let hueMethod: HueMethod | undefined;
  if (cursor.consumeKeyword("in")) {
    space = cursor.consumeOneOf(FUNCTION_SPACES) ?? parsePredefinedSpace(cursor);
    if (space && hueIndex(space) >= 0) hueMethod = cursor.consumeOneOf(HUE_METHODS);
    if ((hueMethod && !cursor.consumeKeyword("hue")) || !cursor.consumeComma()) return undefined;
  }
  const first = parseMixItem(cursor, scope);
  const second = cursor.consumeComma() ? parseMixItem(cursor, scope) : undefined;
  if (!space || !first || !second) return undefined;
  return {
    kind: "color",
    form: "mix",
    space,
    hueMethod: hueMethod ?? "shorter",
    colors: [first.color, second.color],
    percentages: [first.percentage, second.percentage],
  };
}

function parseMixItem(
  cursor: Cursor,
  scope: MathScope,
): { color: Color; percentage?: Numeric | MathValue } | undefined {
  const parsePercentage = (): Numeric | MathValue | undefined =>
    cursor.attempt(() => {
      const token = cursor.next();
      return token && parseNumeric(token, MIX_PERCENTAGE, scope);
    });
  const leading = parsePercentage();
  const color = parseColor(cursor.next(), scope);
  return color && { color, percentage: leading ?? parsePercentage() };
}

function parseLightDark(cursor: Cursor, scope: MathScope): Color | undefined {
  const light = parseColor(cursor.next(), scope);
  const dark = light && cursor.consumeComma() ? parseColor(cursor.next(), scope) : undefined;
  return light && dark && { kind: "color", form: "light-dark", light, dark };
}

function parseContrast(cursor: Cursor, scope: MathScope): Color | undefined {
  const background = parseColor(cursor.next(), scope);
  return background && { kind: "color", form: "contrast", background };
}

function parseAlphaFunction(cursor: Cursor, scope: MathScope): Color | undefined {
  const origin = cursor.consumeKeyword("from") ? parseColor(cursor.next(), scope) : undefined;
  if (!origin || !cursor.consumeDelim("/")) return undefined;
  const alpha = parseChannel(cursor.next(), ALPHA, withVariables(scope, [ALPHA]));
  return alpha && { kind: "color", form: "alpha", origin, alpha };
}
