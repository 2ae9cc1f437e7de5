/** https://drafts.csswg.org/css-counter-styles-3/#counter-style-system */

export interface System {
  /** Undefined for a value that it cannot write. */
  write(value: number): string | undefined;
  /** Whether it writes a negative value as its magnitude, with a sign. */
  readonly isSigned: boolean;
  /** The start of its automatic range. */
  readonly least: number;
}

/** The spec lets anything longer than 60 characters fall back on another style. */
export const MOST_SYMBOLS = 120;

export function cyclic(symbols: readonly string[]): System {
  const { length } = symbols;
  return { write: value => symbols[(((value - 1) % length) + length) % length], isSigned: false, least: -Infinity };
}

export function fixed(symbols: readonly string[], first = 1): System {
  return { write: value => symbols[value - first], isSigned: false, least: -Infinity };
}

export function numeric(symbols: readonly string[]): System {
  const { length } = symbols;
  const write = (value: number): string =>
    (value >= length ? write(Math.floor(value / length)) : "") + symbols[value % length];
  return { write, isSigned: true, least: -Infinity };
}

export function alphabetic(symbols: readonly string[]): System {
  const { length } = symbols;
  const letters = (value: number): string =>
    value < 1 ? "" : letters(Math.floor((value - 1) / length)) + symbols[(value - 1) % length];
  return { write: value => (value < 1 ? undefined : letters(value)), isSigned: true, least: 1 };
}

export function symbolic(symbols: readonly string[]): System {
  const write = (value: number): string | undefined => {
    const count = Math.ceil(value / symbols.length);
    return value >= 1 && count <= MOST_SYMBOLS ? symbols[(value - 1) % symbols.length].repeat(count) : undefined;
  };
  return { write, isSigned: true, least: 1 };
}

/** Heaviest first. */
export function additive(symbols: readonly (readonly [weight: number, symbol: string])[]): System {
  const write = (value: number): string | undefined => {
    if (value === 0) return symbols.find(([weight]) => weight === 0)?.[1];
    let [text, rest, used] = ["", value, 0];
    for (const [weight, symbol] of symbols) {
      const count = weight === 0 ? 0 : Math.floor(rest / weight);
      used += count;
      if (used > MOST_SYMBOLS) return undefined;
      text += symbol.repeat(count);
      rest -= count * weight;
    }
    return rest === 0 ? text : undefined;
  };
  return { write, isSigned: true, least: 0 };
}
