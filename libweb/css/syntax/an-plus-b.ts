/** https://drafts.csswg.org/css-syntax-3/#anb-microsyntax */
import { isDelim, keywordOf, TokenType } from "./component-value.ts";
import type { Cursor } from "./cursor.ts";

export interface AnPlusB {
  readonly step: number;
  readonly offset: number;
}

/** Browsers keep both numbers in 32 bits. */
function anPlusB(step: number, offset: number): AnPlusB {
  const clamp = (value: number): number => Math.max(-(2 ** 31), Math.min(value, 2 ** 31 - 1)) | 0;
  return { step: clamp(step), offset: clamp(offset) };
}

export function parseAnPlusB(cursor: Cursor): AnPlusB | undefined {
  const first = cursor.next();
  if (first?.type === TokenType.Number) return first.isInteger ? anPlusB(0, first.value) : undefined;
  if (first?.type === TokenType.Dimension) {
    return first.isInteger ? parseFromN(cursor, first.value, first.unit) : undefined;
  }
  if (isDelim(first, "+")) return parseFromN(cursor, 1, keywordOf(cursor.nextRaw()) ?? "");
  const keyword = keywordOf(first) ?? "";
  if (keyword === "odd") return anPlusB(2, 1);
  if (keyword === "even") return anPlusB(2, 0);
  return keyword.startsWith("-") ? parseFromN(cursor, -1, keyword.slice(1)) : parseFromN(cursor, 1, keyword);
}

/** `name` is the ident or unit that should start with the `n`, and may have swallowed the offset. */
function parseFromN(cursor: Cursor, step: number, name: string): AnPlusB | undefined {
  if (/^n-\d+$/.test(name)) return anPlusB(step, Number(name.slice(1)));
  if (name !== "n" && name !== "n-") return undefined;
  const sign = name === "n-" || cursor.consumeDelim("-") ? -1 : cursor.consumeDelim("+") ? 1 : undefined;
  const number = cursor.peek();
  if (number?.type !== TokenType.Number) return sign === undefined ? anPlusB(step, 0) : undefined;
  cursor.next();
  if (!number.isInteger || number.isSigned !== (sign === undefined)) return undefined;
  return anPlusB(step, number.value * (sign ?? 1));
}

export function serializeAnPlusB({ step, offset }: AnPlusB): string {
  if (step === 0) return String(offset);
  const stepText = step === 1 ? "n" : step === -1 ? "-n" : `${step}n`;
  return offset === 0 ? stepText : `${stepText}${offset > 0 ? "+" : ""}${offset}`;
}

/** `index` counts from 1. */
export function matchesAnPlusB({ step, offset }: AnPlusB, index: number): boolean {
  if (step === 0) return index === offset;
  return (index - offset) / step >= 0 && (index - offset) % step === 0;
}
