/** Custom functions: https://drafts.csswg.org/css-mixins-1/#function-rule */
import { AtRuleID } from "../../generated/descriptors.ts";
import {
  type ComponentValue,
  isDelim,
  keywordOf,
  sourceText,
  splitOnCommas,
  TokenType,
  trimWhitespace,
} from "../../syntax/component-value.ts";
import { Cursor } from "../../syntax/cursor.ts";
import { Problem } from "../../syntax/problem.ts";
import { isCustomPropertyName } from "../../syntax/rules.ts";
import { serializeComponentValues, serializeIdentifier } from "../../syntax/serialize.ts";
import { needsSubstitution } from "../../values/substitution.ts";
import { parseSyntaxDefinition, parseWithSyntax } from "../../values/syntax-definition.ts";
import { cssWideKeyword } from "../../values/value.ts";
import { CSSGroupingRule } from "../css-grouping-rule.ts";
import { CSSRule, type RuleLayout, type RuleSource } from "../css-rule.ts";
import { CSSFunctionDescriptors } from "../css-style-declaration.ts";
import { type DeclarationGrammar, DeclarationList } from "../declaration-list.ts";

export interface FunctionParameter {
  readonly name: string;
  /** A syntax string. `*` takes anything. */
  readonly type: string;
  readonly defaultValue?: string;
}

export interface FunctionSignature {
  readonly name: string;
  readonly parameters: readonly FunctionParameter[];
  readonly returnType: string;
}

function fail(message: string, at: ComponentValue | undefined): never {
  throw new Problem("invalid-at-rule", message, at);
}

/** https://drafts.csswg.org/css-mixins-1/#typedef-css-type */
function parseType(values: readonly ComponentValue[]): string {
  const [first, second] = values;
  const isWrapped = first?.type === TokenType.Function && first.name === "type" && !second;
  const tokens = isWrapped ? trimWhitespace(first.children) : values;
  const text = serializeComponentValues(tokens).replace(/ ?\| ?/g, " | ");
  const needsWrapping = tokens.some(token => isDelim(token, "|") || isDelim(token, "*"));
  return (isWrapped || !needsWrapping) && parseSyntaxDefinition(text)
    ? text
    : fail("expected a type, as in <length>", first);
}

function serializeType(type: string): string {
  return type.includes("|") ? `type(${type})` : type;
}

function parseParameter(values: readonly ComponentValue[], source: string): FunctionParameter {
  const [name] = values;
  if (name?.type !== TokenType.Ident || !isCustomPropertyName(name.value))
    fail('expected a name that starts with "--"', name);
  const colon = values.findIndex(value => value.type === TokenType.Colon);
  const typeValues = trimWhitespace(values.slice(1, colon < 0 ? undefined : colon));
  const type = typeValues.length > 0 ? parseType(typeValues) : "*";
  if (colon < 0) return { name: name.value, type };
  const value = trimWhitespace(values.slice(colon + 1));
  const defaultValue = sourceText(source, value);
  if (!isValidDefault(type, value, defaultValue)) fail(`invalid default for ${name.value}`, value[0]);
  return { name: name.value, type, defaultValue };
}

function isValidDefault(type: string, value: readonly ComponentValue[], text: string): boolean {
  const isUntyped = needsSubstitution(value) || (value.length === 1 && cssWideKeyword(keywordOf(value[0]) ?? ""));
  const definition = parseSyntaxDefinition(isUntyped ? "*" : type);
  return definition !== undefined && parseWithSyntax(definition, value, text) !== undefined;
}

export function parseFunctionSignature(prelude: readonly ComponentValue[], source: string): FunctionSignature {
  const cursor = new Cursor(prelude);
  const head = cursor.next();
  if (head?.type !== TokenType.Function || !isCustomPropertyName(head.name))
    fail("expected a signature, as in --name(--a)", head);
  const parts = trimWhitespace(head.children).length > 0 ? splitOnCommas(head.children) : [];
  const parameters = parts.map(part => parseParameter(part, source));
  if (new Set(parameters.map(({ name }) => name)).size < parameters.length) fail("a parameter is named twice", head);
  if (!cursor.atEnd() && cursor.peekKeyword() !== "returns") fail('expected "returns"', cursor.peek());
  const returnType = cursor.consumeKeyword("returns") ? parseType(cursor.rest()) : "*";
  return { name: head.nameAsWritten, parameters, returnType };
}

const FUNCTION_DECLARATIONS: DeclarationGrammar = {
  place: "@function",
  allowsImportant: false,
  allowsProperty: isCustomPropertyName,
  atRule: AtRuleID.Function,
};

/** https://drafts.csswg.org/css-mixins-1/#the-function-interface */
export class CSSFunctionRule extends CSSGroupingRule {
  readonly name: string;
  readonly returnType: string;
  private readonly parameters: readonly FunctionParameter[];

  /** @internal */
  constructor(source: RuleSource, { name, parameters, returnType }: FunctionSignature) {
    super(source);
    this.name = name;
    this.parameters = parameters;
    this.returnType = returnType;
  }

  getParameters(): FunctionParameter[] {
    return this.parameters.map(parameter => ({ ...parameter }));
  }

  /** @internal */
  get header(): string {
    const parameters = this.parameters.map(({ name, type, defaultValue }) => {
      const typed = serializeIdentifier(name) + (type === "*" ? "" : ` ${serializeType(type)}`);
      return defaultValue === undefined ? typed : `${typed}: ${defaultValue}`;
    });
    const returns = this.returnType === "*" ? "" : ` returns ${serializeType(this.returnType)}`;
    return `@function ${serializeIdentifier(this.name)}(${parameters.join(", ")})${returns}`;
  }

  /** @internal */
  override get layout(): RuleLayout {
    return "line";
  }
}

/** https://drafts.csswg.org/css-mixins-1/#the-function-declarations-interface */
export class CSSFunctionDeclarations extends CSSRule {
  /** @internal */
  declare readonly declarations: DeclarationList;
  private readonly descriptors = new CSSFunctionDescriptors(this.declarations, this);

  /** @internal */
  constructor(source: RuleSource) {
    super(source, new DeclarationList(FUNCTION_DECLARATIONS, false));
  }

  get style(): CSSFunctionDescriptors {
    return this.descriptors;
  }

  set style(text: string) {
    this.descriptors.cssText = text;
  }

  /** @internal */
  get header(): string {
    return "";
  }

  /** @internal */
  override get layout(): RuleLayout {
    return "bare";
  }
}
