/** Rules as CSS, and as JSON. */
import type { CSSRule } from "../../libweb/css/cssom/css-rule.ts";
import type { DeclarationList, WrittenDeclaration } from "../../libweb/css/cssom/declaration-list.ts";
import { type RuleFormat, serializeRule } from "../../libweb/css/cssom/serialize-rule.ts";
import type { LineMap, SourcePosition } from "../../libweb/css/diagnostics/line-map.ts";
import { PROPERTY_NAMES, PropertyID } from "../../libweb/css/generated/properties.ts";
import type { Span } from "../../libweb/css/syntax/component-value.ts";
import { serializeIdentifier } from "../../libweb/css/syntax/serialize.ts";
import { DeclarationBlock } from "../../libweb/css/values/declaration-block.ts";
import { serializeValue } from "../../libweb/css/values/serialize.ts";

interface Located {
  readonly start: SourcePosition;
  readonly end: SourcePosition;
}

interface DeclarationDescription extends Located {
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
}

interface RuleDescription extends Located {
  /** `style`, `keyframe`, `declarations`, or an at-rule's name with its `@`. */
  readonly type: string;
  readonly prelude: string;
  readonly declarations: readonly DeclarationDescription[];
  readonly rules: readonly RuleDescription[];
}

/** A declaration as it would serialize if it were alone in its rule. */
function describeDeclaration({ parsed }: WrittenDeclaration): Omit<DeclarationDescription, keyof Located> {
  if (parsed.kind === "descriptor") return { name: parsed.name, value: serializeValue(parsed.value), important: false };
  const [first] = parsed.longhands;
  const name = parsed.id === PropertyID.Custom ? first.name : PROPERTY_NAMES[parsed.id];
  const block = new DeclarationBlock();
  block.append(parsed);
  return { name, value: block.getPropertyValue(name), important: first.important };
}

/**
 * `cssText` loses a shorthand with `var()` that a later longhand overrides in part: it prints `border-top-color: ;`.
 * Such a block is printed declaration by declaration instead, so that the output means what the input did.
 */
function serializeWithoutLoss(list: DeclarationList): string {
  if (!list.block.serializeEach().some(item => /^(?!--)[a-z-]+: (?: ?!important)?;$/.test(item)))
    return list.serialize();
  const parts = list.written.map(describeDeclaration).map(({ name, value, important }) => {
    return `${serializeIdentifier(name)}: ${value}${important ? " !important" : ""};`;
  });
  return parts.join(" ");
}

const OUTPUT: RuleFormat = { indentsDeeply: true, serializeDeclarations: serializeWithoutLoss };

export function formatRule(rule: CSSRule): string {
  return serializeRule(rule, OUTPUT);
}

function typeAndPrelude(rule: CSSRule): [string, string] {
  const { header } = rule;
  if (rule.layout === "bare") return ["declarations", ""];
  if (!header.startsWith("@")) return ["keyText" in rule ? "keyframe" : "style", header];
  const [name] = header.split(" ", 1);
  return [name, header.slice(name.length + 1)];
}

export function describeRule(rule: CSSRule, lines: LineMap): RuleDescription {
  const locate = ({ start, end }: Span): Located => ({ start: lines.positionAt(start), end: lines.positionAt(end) });
  const [type, prelude] = typeAndPrelude(rule);
  const declarations = rule.declarations?.written.map(entry => ({ ...describeDeclaration(entry), ...locate(entry) }));
  const rules = rule.childRules.map(child => describeRule(child, lines));
  return { type, prelude, ...locate(rule.span), declarations: declarations ?? [], rules };
}
