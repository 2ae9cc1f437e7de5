/** https://tc39.es/ecma402/#numberformat-objects */
import { toJSString, toNumber, toPrimitive } from "../../runtime/conversions.ts";
import { typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { estimateWords } from "../../runtime/operators/bigint-costs.ts";
import type { Value } from "../../runtime/value.ts";
import { DIGIT_KEYS, ROUNDING_KEYS, readCompactDisplay, readDigitOptions, readNotation } from "./digit-options.ts";
import { callHost, checkLength, copyToGuest, type HostData, hostService, pick, remember } from "./host.ts";
import { invalidOption, Options, WIDTHS } from "./options.ts";
import { defineService } from "./service.ts";

type Mathematical = number | bigint | Intl.StringNumericLiteral;

export interface NumberFormat {
  readonly host: Intl.NumberFormat;
  readonly options: Options["values"];
}

/** The host's time is quadratic in the number of digits. */
const MAX_DIGITS = 20_000;
const DIGITS_PER_WORD = 20;

const RESOLVED_KEYS = [
  "locale numberingSystem style currency currencyDisplay currencySign unit unitDisplay",
  DIGIT_KEYS,
  "useGrouping notation compactDisplay signDisplay",
  ROUNDING_KEYS,
].join(" ");

function isWellFormedUnit(unit: string): boolean {
  const sanctioned = remember("units", () => Intl.supportedValuesOf("unit"));
  const parts = unit.split("-per-");
  return parts.length <= 2 && parts.every(part => sanctioned.includes(part));
}

/** https://tc39.es/ecma402/#sec-setnumberformatunitoptions */
function readUnitOptions(options: Options): void {
  const style = options.choice("style", ["decimal", "percent", "currency", "unit"]);
  const currency = options.string("currency", /^[a-z]{3}$/i);
  if (style === "currency" && currency === undefined) throw typeError("Currency code is required with currency style");
  options.choice("currencyDisplay", ["code", "symbol", "narrowSymbol", "name"]);
  options.choice("currencySign", ["standard", "accounting"]);
  const unit = options.string("unit");
  if (style === "unit" && unit === undefined) throw typeError("Unit is required with unit style");
  if (unit !== undefined && !isWellFormedUnit(unit)) throw invalidOption("unit", unit);
  options.choice("unitDisplay", WIDTHS);
}

function currencyDigits(currency: string): number {
  return remember(`currency ${currency}`, () => {
    const host = hostService(Intl.NumberFormat, ["en"], { style: "currency", currency });
    return host.resolvedOptions().maximumFractionDigits ?? 2;
  });
}

/** https://tc39.es/ecma402/#sec-getbooleanorstringnumberformatoption */
function readGrouping(options: Options): void {
  const value = options.raw("useGrouping");
  if (value === undefined) return;
  const grouping = value === true ? "always" : value ? toJSString(value) : false;
  if (grouping === "true" || grouping === "false") return;
  if (grouping && !["min2", "auto", "always"].includes(grouping)) throw invalidOption("useGrouping", grouping);
  options.keep("useGrouping", grouping);
}

export function createNumberFormat(locales: string[], optionsValue: Value): NumberFormat {
  const options = Options.coerce(optionsValue).localeOptions("numberingSystem");
  readUnitOptions(options);
  const { style, currency } = options.values;
  if (readNotation(options) === "standard" && style === "currency") {
    const digits = currencyDigits(String(currency));
    readDigitOptions(options, [digits, digits]);
  } else {
    readDigitOptions(options, [0, style === "percent" ? 0 : 3]);
  }
  readCompactDisplay(options);
  readGrouping(options);
  options.choice("signDisplay", ["auto", "never", "always", "exceptZero", "negative"]);
  return { host: hostService(Intl.NumberFormat, locales, options.values), options: options.values };
}

function chargeDigits(digits: number): void {
  checkLength(digits, MAX_DIGITS, "The number to format");
  chargeFuel(digits + (digits * digits) / 1024);
}

/** https://tc39.es/ecma402/#sec-tointlmathematicalvalue */
function toMathematical(value: Value): Mathematical {
  const primitive = toPrimitive(value, "number");
  if (typeof primitive === "bigint") {
    chargeDigits((estimateWords(primitive) * DIGITS_PER_WORD) / 2);
    return primitive;
  }
  const number = toNumber(primitive);
  // A numeral beyond the range of doubles counts as an infinity or a zero, so no exponent can make the host's text huge.
  if (typeof primitive !== "string" || !Number.isFinite(number) || number === 0) return number;
  chargeDigits(primitive.length);
  return primitive as Intl.StringNumericLiteral; // It has just been read as one.
}

export function formatNumber({ host }: NumberFormat, value: Value): Value {
  const number = toMathematical(value);
  return copyToGuest(callHost(() => host.format(number)));
}

function formatToParts({ host }: NumberFormat, value: Value): Value {
  const number = toMathematical(value);
  return copyToGuest(callHost(() => host.formatToParts(number)));
}

function formatRange(start: Value, end: Value, format: (start: Mathematical, end: Mathematical) => HostData): Value {
  if (start === undefined || end === undefined) throw typeError("A range needs both a start and an end");
  const [from, to] = [toMathematical(start), toMathematical(end)];
  return copyToGuest(callHost(() => format(from, to), 1000));
}

export const NUMBER_FORMAT: Intrinsics = defineService({
  name: "NumberFormat",
  call: "chains",
  localesFrom: () => Intl.NumberFormat,
  create: createNumberFormat,
  resolvedOptions: ({ host, options }) =>
    pick({ ...host.resolvedOptions(), ...pick(options, `${DIGIT_KEYS} ${ROUNDING_KEYS}`) }, RESOLVED_KEYS),
  bound: ["format", 1, formatNumber],
  methods: {
    formatToParts: [1, formatToParts],
    formatRange: [2, ({ host }, start, end) => formatRange(start, end, (from, to) => host.formatRange(from, to))],
    formatRangeToParts: [
      2,
      ({ host }, start, end) => formatRange(start, end, (from, to) => host.formatRangeToParts(from, to)),
    ],
  },
});
