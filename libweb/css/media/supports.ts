/** https://drafts.csswg.org/css-conditional-5/#at-supports-ext */
import { parseSelectorList } from "../selectors/parse.ts";
import type { Namespaces } from "../selectors/selector.ts";
import { isKnownAtRule } from "../syntax/at-rule-names.ts";
import {
  type Block,
  type ComponentValue,
  findInvalidToken,
  keywordOf,
  TokenType,
  trimWhitespace,
} from "../syntax/component-value.ts";
import { unlessInvalid } from "../syntax/problem.ts";
import { declarationFrom } from "../syntax/rules.ts";
import { parseDeclaration } from "../values/declaration.ts";
import { evaluateCondition, parseCondition } from "./condition.ts";

/** Where the condition was written. */
export interface SupportsContext {
  readonly text: string;
  readonly quirks?: boolean;
  readonly namespaces?: Namespaces;
}

/** We give the answers of a browser that draws text, though we draw none. */
const KEYWORD_FUNCTIONS: ReadonlyMap<string, readonly string[]> = new Map([
  ["font-format", ["collection", "opentype", "truetype", "woff", "woff2"]],
  [
    "font-tech",
    [
      "features-opentype",
      "features-aat",
      "color-colrv0",
      "color-colrv1",
      "color-sbix",
      "color-cbdt",
      "variations",
      "palettes",
    ],
  ],
]);

/** Whether the condition holds, or undefined if it does not parse. Support never changes, so no tree is kept. */
export function evaluateSupportsCondition(
  values: readonly ComponentValue[],
  context: SupportsContext,
): boolean | undefined {
  const condition = parseCondition(values, { source: context.text, parseTest: block => isSupported(block, context) });
  return condition && evaluateCondition(condition, result => result, false);
}

/** For `supports()` in `@import` and `if()`, and for `CSS.supports()`: a lone declaration needs no parentheses. */
export function evaluateSupportsArgument(
  values: readonly ComponentValue[],
  context: SupportsContext,
): boolean | undefined {
  if (findInvalidToken(values)) return undefined;
  return evaluateSupportsCondition(values, context) ?? supportsDeclaration(values, context);
}

function supportsDeclaration(
  values: readonly ComponentValue[],
  { text, quirks }: SupportsContext,
): boolean | undefined {
  const declaration = declarationFrom(text, values);
  if (!declaration) return undefined;
  return parseDeclaration(declaration.name, declaration.value, { text: declaration.text, quirks }).kind !== "failure";
}

function isSupported(block: Block, context: SupportsContext): boolean | undefined {
  if (block.type === TokenType.ParenBlock) return supportsDeclaration(block.children, context);
  if (block.name === "selector") {
    const options = { namespaces: context.namespaces, isStrict: true };
    return unlessInvalid(() => parseSelectorList(block.children, options))?.length === 1;
  }
  const [argument, extra] = trimWhitespace(block.children);
  if (extra) return false;
  if (block.name === "at-rule") return argument?.type === TokenType.AtKeyword && isKnownAtRule(argument.keyword);
  return KEYWORD_FUNCTIONS.get(block.name)?.includes(keywordOf(argument) ?? "");
}
