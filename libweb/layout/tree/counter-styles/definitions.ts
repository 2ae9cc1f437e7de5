/** What a name or a `symbols()` stands for: https://drafts.csswg.org/css-counter-styles-3/#the-counter-style-rule */
import type { CSSCounterStyleRule } from "../../../css/cssom/rules/counter-style-rule.ts";
import { commaItems, type FunctionValue, keywordName, spaceItems, type Value } from "../../../css/values/value.ts";
import { type CounterStyle, counterStyle, DECIMAL, PREDEFINED } from "./predefined.ts";
import { additive, alphabetic, cyclic, fixed, numeric, type System, symbolic } from "./systems.ts";

export type CounterStyleRules = ReadonlyMap<string, CSSCounterStyleRule>;

/** How many `extends` or `fallback` links are followed. */
export const LONGEST_CHAIN = 32;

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

/** An image is no text. */
function symbolOf(value: Value | undefined): string {
  return value?.kind === "string" ? value.text : counterStyleName(value);
}

function integerOf(value: Value | undefined, otherwise: number): number {
  return value?.kind === "numeric" ? value.amount : otherwise;
}

function weightedSymbol(value: Value): [number, string] {
  const [weight, symbol] = spaceItems(value);
  return [integerOf(weight, 0), symbolOf(symbol)];
}

export function anonymousStyle({ args }: FunctionValue): CounterStyle {
  const items = spaceItems(args[0]);
  const symbols = items.filter(item => item.kind !== "keyword").map(symbolOf);
  return counterStyle(SYSTEMS[keywordName(items[0]) ?? "symbolic"](symbols), { suffix: " " });
}

/** An edit to any rule gives the document a new map of them. */
const resolvedStyles = new WeakMap<CounterStyleRules, Map<string, CounterStyle>>();

export function namedStyle(name: string, rules: CounterStyleRules): CounterStyle {
  if (!rules.has(name)) return PREDEFINED.get(name) ?? DECIMAL;
  const byName = resolvedStyles.get(rules) ?? new Map<string, CounterStyle>();
  const style = byName.get(name) ?? resolveStyle(name, rules);
  resolvedStyles.set(rules, byName.set(name, style));
  return style;
}

function resolveStyle(name: string, rules: CounterStyleRules): CounterStyle {
  const chain: CSSCounterStyleRule[] = [];
  let base: CounterStyle | undefined;
  for (let next = name; base === undefined; ) {
    const rule = rules.get(next);
    if (rule === undefined) {
      base = PREDEFINED.get(next) ?? DECIMAL;
    } else if (chain.includes(rule) || chain.length === LONGEST_CHAIN) {
      // Each rule in a cycle extends `decimal`.
      chain.length = chain.indexOf(rule) + 1;
      base = DECIMAL;
    } else {
      chain.push(rule);
      const system = rule.declarations.descriptor("system");
      const [algorithm, argument] = system ? spaceItems(system) : [];
      const kind = (algorithm && keywordName(algorithm)) ?? "symbolic";
      if (kind === "extends") next = counterStyleName(argument);
      else base = counterStyle(systemOf(rule, kind, argument));
    }
  }
  return chain.reduceRight(withDescriptors, base);
}

/** The rule is known to have the symbols that its system needs. */
function systemOf({ declarations }: CSSCounterStyleRule, kind: string, argument: Value | undefined): System {
  if (kind === "additive")
    return additive(commaItems(declarations.descriptor("additive-symbols") as Value).map(weightedSymbol));
  const symbols = spaceItems(declarations.descriptor("symbols") as Value).map(symbolOf);
  return kind === "fixed" ? fixed(symbols, integerOf(argument, 1)) : SYSTEMS[kind](symbols);
}

function withDescriptors(base: CounterStyle, { declarations }: CSSCounterStyleRule): CounterStyle {
  const read = <Result>(name: string, convert: (value: Value) => Result, inherited: Result): Result => {
    const value = declarations.descriptor(name);
    return value ? convert(value) : inherited;
  };
  return {
    system: base.system,
    negative: read("negative", signsOf, base.negative),
    prefix: read("prefix", symbolOf, base.prefix),
    suffix: read("suffix", symbolOf, base.suffix),
    ranges: read("range", rangesOf, base.ranges),
    pad: read<CounterStyle["pad"]>("pad", weightedSymbol, base.pad),
    fallback: read("fallback", counterStyleName, base.fallback),
  };
}

function signsOf(value: Value): CounterStyle["negative"] {
  const [before, after] = spaceItems(value);
  return [symbolOf(before), symbolOf(after)];
}

function rangesOf(value: Value): CounterStyle["ranges"] {
  if (keywordName(value) === "auto") return undefined;
  return commaItems(value)
    .map(spaceItems)
    .map(([least, greatest]) => [integerOf(least, -Infinity), integerOf(greatest, Infinity)]);
}
