/** https://drafts.csswg.org/cssom/#serializing-selectors */
import { serializeAnPlusB } from "../syntax/an-plus-b.ts";
import { serializeIdentifier, serializeString } from "../syntax/serialize.ts";
import {
  type ComplexSelector,
  type PseudoClassSelector,
  SelectorKind,
  type SelectorList,
  type SimpleSelector,
} from "./selector.ts";

export function serializeSelectorList(selectors: SelectorList): string {
  return selectors.map(serializeSelector).join(", ");
}

export function serializeSelector({ compounds, pseudoElements, invalidText }: ComplexSelector): string {
  if (invalidText !== undefined) return invalidText;
  let result = "";
  compounds.forEach(({ combinator, simples }, index) => {
    if (result !== "") result += " ";
    if (combinator !== " ") result += `${combinator} `;
    const isAlone = simples.length === 1 && (index < compounds.length - 1 || pseudoElements.length === 0);
    // `*:host` matches nothing, so its `*` is not redundant.
    const hasHost = simples.some(simple => simple.kind === SelectorKind.PseudoClass && simple.name.startsWith("host"));
    for (const simple of simples) result += serializeSimple(simple, isAlone || hasHost);
  });
  for (const { name, argument, pseudoClasses } of pseudoElements) {
    result += `::${serializeIdentifier(name)}${argument === undefined ? "" : `(${argument})`}`;
    result += pseudoClasses.map(serializePseudoClass).join("");
  }
  return result;
}

function serializeSimple(simple: SimpleSelector, needsUniversal: boolean): string {
  switch (simple.kind) {
    case SelectorKind.Type:
      if (!simple.isUniversal) return simple.prefix + serializeIdentifier(simple.name);
      return needsUniversal || simple.prefix !== "" ? `${simple.prefix}*` : "";
    case SelectorKind.Id:
      return `#${serializeIdentifier(simple.name)}`;
    case SelectorKind.Class:
      return `.${serializeIdentifier(simple.name)}`;
    case SelectorKind.Attribute: {
      const test = simple.operator && simple.operator + serializeString(simple.value);
      return `[${simple.prefix}${serializeIdentifier(simple.name)}${test}${simple.modifier ? ` ${simple.modifier}` : ""}]`;
    }
    case SelectorKind.PseudoClass:
      return serializePseudoClass(simple);
    case SelectorKind.Nesting:
      return simple.isImplied ? "" : "&";
  }
}

function serializePseudoClass({ name, selectors, nth, words }: PseudoClassSelector): string {
  if (!name.endsWith("()")) return `:${name}`;
  let argument = serializeSelectorList(selectors);
  if (nth) argument = serializeAnPlusB(nth) + (argument && ` of ${argument}`);
  if (words.length > 0)
    argument = words.map(name === "lang()" ? serializeLanguageRange : serializeIdentifier).join(", ");
  return `:${name.slice(0, -1)}${argument})`;
}

function serializeLanguageRange(range: string): string {
  return range === "" || range.includes("*") ? serializeString(range) : serializeIdentifier(range);
}
