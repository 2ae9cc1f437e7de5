/** The predefined styles of https://drafts.csswg.org/css-counter-styles-3/. Any other name is `decimal`. */
import { keywordName, spaceItems, type Value } from "../../css/values/value.ts";

/** Undefined for a value that is out of its range. */
type System = (value: number) => string | undefined;

function cyclic(symbols: readonly string[]): System {
  return value => symbols[(((value - 1) % symbols.length) + symbols.length) % symbols.length];
}

function numeric(symbols: readonly string[]): System {
  const digits = (value: number): string =>
    (value >= symbols.length ? digits(Math.floor(value / symbols.length)) : "") + symbols[value % symbols.length];
  return value => (value < 0 ? "-" : "") + digits(Math.abs(value));
}

function alphabetic(symbols: readonly string[]): System {
  const letters = (value: number): string =>
    value < 1 ? "" : letters(Math.floor((value - 1) / symbols.length)) + symbols[(value - 1) % symbols.length];
  return value => letters(value) || undefined;
}

const LONGEST_REPETITION = 60;

function symbolic(symbols: readonly string[]): System {
  return value => {
    const count = Math.ceil(value / symbols.length);
    return value >= 1 && count <= LONGEST_REPETITION ? symbols[(value - 1) % symbols.length].repeat(count) : undefined;
  };
}

function fixed(symbols: readonly string[]): System {
  return value => symbols[value - 1];
}

const ROMAN = { M: 1000, CM: 900, D: 500, CD: 400, C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 };

function roman(value: number): string | undefined {
  if (value < 1 || value > 3999) return undefined;
  let rest = value;
  let text = "";
  for (const [symbol, weight] of Object.entries(ROMAN)) {
    text += symbol.repeat(Math.floor(rest / weight));
    rest %= weight;
  }
  return text;
}

function run(first: number, count: number): string[] {
  return Array.from({ length: count }, (_, index) => String.fromCodePoint(first + index));
}

/** The code point of each script's zero. */
const ZEROS = {
  "arabic-indic": 0x660,
  persian: 0x6f0,
  devanagari: 0x966,
  bengali: 0x9e6,
  gurmukhi: 0xa66,
  gujarati: 0xae6,
  oriya: 0xb66,
  tamil: 0xbe6,
  telugu: 0xc66,
  kannada: 0xce6,
  malayalam: 0xd66,
  thai: 0xe50,
  lao: 0xed0,
  tibetan: 0xf20,
  myanmar: 0x1040,
  cambodian: 0x17e0,
  khmer: 0x17e0,
  mongolian: 0x1810,
};

export const BULLETS: ReadonlyMap<string, string> = new Map([
  ["disc", "•"],
  ["circle", "◦"],
  ["square", "■"],
  ["disclosure-open", "▾"],
  ["disclosure-closed", "▸"],
]);

const PREDEFINED: ReadonlyMap<string, System> = new Map<string, System>([
  ["none", () => ""],
  ["decimal-leading-zero", value => String(value).padStart(2, "0")],
  ["lower-roman", value => roman(value)?.toLowerCase()],
  ["upper-roman", roman],
  ["lower-alpha", alphabetic(run(0x61, 26))],
  ["lower-latin", alphabetic(run(0x61, 26))],
  ["upper-alpha", alphabetic(run(0x41, 26))],
  ["upper-latin", alphabetic(run(0x41, 26))],
  ["lower-greek", alphabetic([..."αβγδεζηθικλμνξοπρστυφχψω"])],
  ["cjk-decimal", numeric([..."〇一二三四五六七八九"])],
  ...Object.entries(ZEROS).map(([name, zero]) => [name, numeric(run(zero, 10))] as const),
  ...[...BULLETS].map(([name, bullet]) => [name, () => bullet] as const),
]);

const SYSTEMS: Readonly<Record<string, (symbols: readonly string[]) => System>> = {
  cyclic,
  numeric,
  alphabetic,
  symbolic,
  fixed,
};

export function counterStyleName(style: Value | undefined): string {
  return style?.kind === "ident" || style?.kind === "keyword" ? style.name : "";
}

/** `style` is a name or a `symbols()`. */
export function formatCounter(value: number, style: Value | undefined): string {
  if (style?.kind !== "function") return PREDEFINED.get(counterStyleName(style))?.(value) ?? String(value);
  const items = spaceItems(style.args[0]);
  const symbols = items.flatMap(item => (item.kind === "string" ? item.text : []));
  return SYSTEMS[keywordName(items[0]) ?? "symbolic"](symbols)(value) ?? String(value);
}

export function formatMarker(value: number, style: Value): string {
  const name = counterStyleName(style);
  const suffix = style.kind === "function" || BULLETS.has(name) ? " " : name === "cjk-decimal" ? "、" : ". ";
  return formatCounter(value, style) + suffix;
}
