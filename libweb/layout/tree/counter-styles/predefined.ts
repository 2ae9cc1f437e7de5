/** https://drafts.csswg.org/css-counter-styles-3/#predefined-counters */
import { additive, alphabetic, cyclic, numeric, type System } from "./systems.ts";

export interface CounterStyle {
  readonly system: System;
  readonly negative: readonly [before: string, after: string];
  readonly prefix: string;
  readonly suffix: string;
  /** Undefined for the system's own. */
  readonly ranges: readonly (readonly [least: number, greatest: number])[] | undefined;
  readonly pad: readonly [length: number, symbol: string];
  readonly fallback: string;
}

export function counterStyle(system: System, descriptors: Partial<CounterStyle> = {}): CounterStyle {
  return {
    system,
    negative: ["-", ""],
    prefix: "",
    suffix: ". ",
    ranges: undefined,
    pad: [0, ""],
    fallback: "decimal",
    ...descriptors,
  };
}

function run(first: number, count: number): string[] {
  return Array.from({ length: count }, (_, index) => String.fromCodePoint(first + index));
}

const ROMAN_WEIGHTS = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];

function roman(letters: string): CounterStyle {
  const symbols = letters.split(" ").map((symbol, index) => [ROMAN_WEIGHTS[index], symbol] as const);
  return counterStyle(additive(symbols), { ranges: [[1, 3999]] });
}

/** Its letters count the ones, then the tens, the hundreds and the thousands. */
function armenian(first: number): CounterStyle {
  const symbols = run(first, 36).map(
    (letter, index) => [((index % 9) + 1) * 10 ** Math.floor(index / 9), letter] as const,
  );
  return counterStyle(additive(symbols.reverse()), { ranges: [[1, 9999]] });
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

export const DECIMAL: CounterStyle = counterStyle(numeric(run(0x30, 10)));

export const PREDEFINED: ReadonlyMap<string, CounterStyle> = new Map<string, CounterStyle>([
  ["none", counterStyle(cyclic([""]))],
  ["decimal", DECIMAL],
  ["decimal-leading-zero", { ...DECIMAL, pad: [2, "0"] }],
  ["lower-roman", roman("m cm d cd c xc l xl x ix v iv i")],
  ["upper-roman", roman("M CM D CD C XC L XL X IX V IV I")],
  ["armenian", armenian(0x531)],
  ["upper-armenian", armenian(0x531)],
  ["lower-armenian", armenian(0x561)],
  ["lower-alpha", counterStyle(alphabetic(run(0x61, 26)))],
  ["lower-latin", counterStyle(alphabetic(run(0x61, 26)))],
  ["upper-alpha", counterStyle(alphabetic(run(0x41, 26)))],
  ["upper-latin", counterStyle(alphabetic(run(0x41, 26)))],
  ["lower-greek", counterStyle(alphabetic([..."αβγδεζηθικλμνξοπρστυφχψω"]))],
  ["cjk-decimal", counterStyle(numeric([..."〇一二三四五六七八九"]), { ranges: [[0, Infinity]], suffix: "、" })],
  ...Object.entries(ZEROS).map(([name, zero]) => [name, counterStyle(numeric(run(zero, 10)))] as const),
  ...[...BULLETS].map(([name, bullet]) => [name, counterStyle(cyclic([bullet]), { suffix: " " })] as const),
]);
