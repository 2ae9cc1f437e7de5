/** What `@property` and `CSS.registerProperty()` share: https://drafts.css-houdini.org/css-properties-values-api-1/#register-a-custom-property */
import {
  type ComponentValue,
  isBlock,
  keywordOf,
  sourceText,
  TokenType,
  trimWhitespace,
} from "../syntax/component-value.ts";
import { Problem } from "../syntax/problem.ts";
import { isCustomPropertyName } from "../syntax/rules.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { needsSubstitution } from "../values/substitution.ts";
import { parseSyntaxDefinition, parseWithSyntax, type SyntaxDefinition } from "../values/syntax-definition.ts";
import { getUnitMetadata } from "../values/units.ts";
import { cssWideKeyword, type Value } from "../values/value.ts";

export interface PropertyDefinition {
  readonly name: string;
  readonly syntax: string;
  readonly inherits: boolean;
  readonly initialValue?: string;
}

export interface PropertyRegistration {
  readonly name: string;
  readonly syntax: SyntaxDefinition;
  readonly inherits: boolean;
  /** A specified value. Undefined is the guaranteed-invalid value. */
  readonly initialValue: Value | undefined;
}

/** https://drafts.css-houdini.org/css-properties-values-api-1/#computationally-independent */
function dependsOnElement(values: readonly ComponentValue[]): boolean {
  return values.some(value => {
    if (isBlock(value)) return value.name.startsWith("sibling-") || dependsOnElement(value.children);
    const basis = value.type === TokenType.Dimension ? getUnitMetadata(value.unit)?.relativeTo : undefined;
    return basis !== undefined && basis !== "viewport";
  });
}

export function createRegistration(definition: PropertyDefinition): PropertyRegistration | Problem {
  const { name, inherits, initialValue: text } = definition;
  const problem = (message: string): Problem => new Problem("invalid-at-rule", message);
  if (!isCustomPropertyName(name)) return problem(`"${name}" is not the name of a custom property`);
  const syntax = parseSyntaxDefinition(definition.syntax);
  if (!syntax) return problem(`"${definition.syntax}" is not a valid syntax`);
  const isUniversal = syntax.length === 0;
  if (text === undefined) {
    return isUniversal
      ? { name, syntax, inherits, initialValue: undefined }
      : problem(`${name} needs an initial value`);
  }
  const values = trimWhitespace(parseComponentValues(text));
  const isCssWide = values.length === 1 && cssWideKeyword(keywordOf(values[0]) ?? "") !== undefined;
  if (isCssWide || needsSubstitution(values) || (!isUniversal && dependsOnElement(values))) {
    return problem(`the initial value of ${name} must not depend on any element`);
  }
  const initialValue = parseWithSyntax(syntax, values, sourceText(text, values));
  if (initialValue) return { name, syntax, inherits, initialValue };
  return problem(`the initial value of ${name} does not match "${definition.syntax}"`);
}
