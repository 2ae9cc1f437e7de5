/** For each at-rule: where it may stand, and how its prelude becomes a rule. */
import { parseContainerConditions } from "../../media/container-query.ts";
import { mediaQueryListFrom } from "../../media/media-query.ts";
import { evaluateSupportsCondition } from "../../media/supports.ts";
import type { SelectorOptions } from "../../selectors/parse.ts";
import { type AtRuleName, FONT_FEATURE_BLOCKS, MARGIN_RULE_NAMES } from "../../syntax/at-rule-names.ts";
import { type ComponentValue, TokenType } from "../../syntax/component-value.ts";
import { Cursor } from "../../syntax/cursor.ts";
import { Problem, type ProblemListener } from "../../syntax/problem.ts";
import { CSSGroupingRule } from "../css-grouping-rule.ts";
import type { CSSRule, RuleSource } from "../css-rule.ts";
import { CSSCounterStyleRule, isDefinableCounterStyle } from "../rules/counter-style-rule.ts";
import {
  CSSFontFaceRule,
  CSSFontPaletteValuesRule,
  CSSPositionTryRule,
  CSSPropertyRule,
  CSSViewTransitionRule,
} from "../rules/descriptor-rules.ts";
import { CSSFontFeatureValuesRule, FontFeatureBlock, parseFamilyNames } from "../rules/font-feature-values-rule.ts";
import { CSSFunctionRule, parseFunctionSignature } from "../rules/function-rules.ts";
import {
  CSSContainerRule,
  CSSLayerBlockRule,
  CSSMediaRule,
  CSSStartingStyleRule,
  CSSSupportsRule,
} from "../rules/group-rules.ts";
import { CSSKeyframesRule } from "../rules/keyframes-rules.ts";
import { CSSMarginRule, CSSPageRule, parsePageSelectors } from "../rules/page-rules.ts";
import { CSSImportRule, CSSLayerStatementRule, CSSNamespaceRule } from "../rules/statement-rules.ts";
import { CSSScopeRule, CSSStyleRule } from "../rules/style-rules.ts";
import {
  expectEnd,
  parseDashedName,
  parseImportPrelude,
  parseKeyframesName,
  parseLayerNames,
  parseName,
  parseNamespacePrelude,
  parseScopePrelude,
} from "./preludes.ts";

/** The kinds of block that a rule can be in, as bits. */
export const enum Place {
  Sheet = 1,
  /** A group rule with no style rule around it. */
  Group = 2,
  /** A style rule, or a group rule at any depth inside one. */
  Style = 4,
  Function = 8,
  Page = 16,
  Keyframes = 32,
  FontFeatureValues = 64,
  /** A block that holds only declarations. */
  Declarations = 128,
}

export interface AtRuleInput {
  readonly name: string;
  /** Trimmed. */
  readonly prelude: readonly ComponentValue[];
  readonly source: RuleSource;
  readonly selectorOptions: SelectorOptions;
  readonly onProblem: ProblemListener | undefined;
}

export interface AtRuleForm {
  readonly places: number;
  /** Throws a `Problem` if the prelude is invalid. */
  create(input: AtRuleInput): CSSRule;
}

export interface AtRuleSyntax {
  readonly block?: AtRuleForm;
  readonly statement?: AtRuleForm;
}

const UNNESTED = Place.Sheet | Place.Group;
const GROUPING = UNNESTED | Place.Style;
const CONDITIONAL = GROUPING | Place.Function;

function block(places: number, create: AtRuleForm["create"]): AtRuleSyntax {
  return { block: { places, create } };
}

function blockWithoutPrelude(places: number, create: AtRuleForm["create"]): AtRuleSyntax {
  return block(places, input => {
    expectEnd(new Cursor(input.prelude));
    return create(input);
  });
}

function createSupportsRule({ prelude, source }: AtRuleInput): CSSRule {
  const matches = evaluateSupportsCondition(prelude, source);
  const words = prelude.map(value =>
    value.type === TokenType.Whitespace ? " " : source.text.slice(value.start, value.end),
  );
  const text = words.filter((word, index) => word !== " " || words[index - 1] !== " ").join("");
  if (matches !== undefined) return new CSSSupportsRule(source, text, matches);
  throw new Problem("invalid-at-rule", "expected a condition, as in (display: grid)", prelude[0]);
}

function createLayerBlock({ prelude, source }: AtRuleInput): CSSRule {
  const paths = prelude.length > 0 ? parseLayerNames(prelude) : [[]];
  if (paths.length > 1) throw new Problem("invalid-at-rule", "a @layer block takes one name", prelude[0]);
  return new CSSLayerBlockRule(source, paths[0]);
}

const KEYFRAMES = block(
  UNNESTED,
  ({ name, prelude, source }) => new CSSKeyframesRule(source, name, parseKeyframesName(prelude)),
);

const TOP_LEVEL: Record<AtRuleName, AtRuleSyntax> = {
  import: {
    statement: {
      places: Place.Sheet,
      create: ({ prelude, source, onProblem }) =>
        new CSSImportRule(source, parseImportPrelude(prelude, source, onProblem)),
    },
  },
  namespace: {
    statement: {
      places: Place.Sheet,
      create: ({ prelude, source }) => new CSSNamespaceRule(source, ...parseNamespacePrelude(prelude)),
    },
  },
  layer: {
    block: { places: GROUPING, create: createLayerBlock },
    statement: {
      places: UNNESTED,
      create: ({ prelude, source }) => new CSSLayerStatementRule(source, parseLayerNames(prelude)),
    },
  },
  media: block(CONDITIONAL, ({ prelude, source, onProblem }) => {
    return new CSSMediaRule(source, mediaQueryListFrom(prelude, source.text, onProblem));
  }),
  supports: block(CONDITIONAL, createSupportsRule),
  container: block(CONDITIONAL, ({ prelude, source, onProblem }) => {
    return new CSSContainerRule(source, parseContainerConditions(prelude, source.text, onProblem));
  }),
  scope: block(
    GROUPING,
    input => new CSSScopeRule(input.source, ...parseScopePrelude(input.prelude, input.selectorOptions)),
  ),
  "starting-style": blockWithoutPrelude(GROUPING, ({ source }) => new CSSStartingStyleRule(source)),
  page: block(UNNESTED, ({ prelude, source }) => new CSSPageRule(source, parsePageSelectors(prelude))),
  keyframes: KEYFRAMES,
  "-webkit-keyframes": KEYFRAMES,
  "font-face": blockWithoutPrelude(UNNESTED, ({ source }) => new CSSFontFaceRule(source)),
  "font-feature-values": block(
    UNNESTED,
    input => new CSSFontFeatureValuesRule(input.source, parseFamilyNames(input.prelude)),
  ),
  "font-palette-values": block(
    UNNESTED,
    input => new CSSFontPaletteValuesRule(input.source, parseDashedName(input.prelude)),
  ),
  "counter-style": block(UNNESTED, ({ prelude, source }) => {
    return new CSSCounterStyleRule(
      source,
      parseName(prelude, "a counter style's name that is not reserved", isDefinableCounterStyle),
    );
  }),
  property: block(UNNESTED, ({ prelude, source }) => new CSSPropertyRule(source, parseDashedName(prelude))),
  "position-try": block(UNNESTED, ({ prelude, source }) => new CSSPositionTryRule(source, parseDashedName(prelude))),
  "view-transition": blockWithoutPrelude(UNNESTED, ({ source }) => new CSSViewTransitionRule(source)),
  function: block(
    UNNESTED,
    ({ prelude, source }) => new CSSFunctionRule(source, parseFunctionSignature(prelude, source.text)),
  ),
};

const MARGIN = blockWithoutPrelude(Place.Page, ({ name, source }) => new CSSMarginRule(source, name));
const FONT_FEATURES = blockWithoutPrelude(
  Place.FontFeatureValues,
  ({ name, source }) => new FontFeatureBlock(source, name),
);

export const AT_RULES: ReadonlyMap<string, AtRuleSyntax> = new Map([
  ...Object.entries(TOP_LEVEL),
  ...MARGIN_RULE_NAMES.map(name => [name, MARGIN] as const),
  ...Object.keys(FONT_FEATURE_BLOCKS).map(name => [name, FONT_FEATURES] as const),
]);

/** The kind of block that `rule` has, given the kind that it is in. */
export function placeWithin(rule: CSSRule, outer: Place): Place {
  if (rule instanceof CSSKeyframesRule) return Place.Keyframes;
  if (rule instanceof CSSPageRule) return Place.Page;
  if (rule instanceof CSSFontFeatureValuesRule) return Place.FontFeatureValues;
  if (rule instanceof CSSFunctionRule) return Place.Function;
  if (rule instanceof CSSStyleRule) return Place.Style;
  if (!(rule instanceof CSSGroupingRule)) return Place.Declarations;
  return outer === Place.Sheet ? Place.Group : outer;
}
