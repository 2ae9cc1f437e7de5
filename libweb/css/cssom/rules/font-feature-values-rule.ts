/** https://drafts.csswg.org/css-fonts-4/#om-fontfeaturevalues */
import { DOMException } from "../../../dom/dom-exception.ts";
import { AtRuleID, DescriptorID } from "../../generated/descriptors.ts";
import { FONT_FEATURE_BLOCKS } from "../../syntax/at-rule-names.ts";
import { type ComponentValue, splitOnCommas, TokenType } from "../../syntax/component-value.ts";
import { Problem, unlessInvalid } from "../../syntax/problem.ts";
import type { Declaration } from "../../syntax/rules.ts";
import { serializeIdentifier } from "../../syntax/serialize.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { parseDescriptorValue } from "../../values/descriptor.ts";
import { numericRule } from "../../values/math/node.ts";
import { resolveMath } from "../../values/math/simplify.ts";
import { parseNumeric } from "../../values/numeric.ts";
import { serializeValue } from "../../values/serialize.ts";
import { spaceItems, spaceList, type Value } from "../../values/value.ts";
import { CSSRule, type RuleSource, RuleType } from "../css-rule.ts";
import { DeclarationList, type Descriptor } from "../declaration-list.ts";

type BlockName = keyof typeof FONT_FEATURE_BLOCKS;

const INDEX = numericRule("number", { isInteger: true, minimum: 0 });

/** Returns the list serialized. */
export function parseFamilyNames(values: readonly ComponentValue[]): string {
  const names = splitOnCommas(values).map(part => {
    const name = parseDescriptorValue(AtRuleID.FontFace, DescriptorID.FontFamily, part, "");
    if (name.kind === "failure") throw new Problem("invalid-at-rule", "expected a font family's name", part[0]);
    return serializeValue(name);
  });
  return names.join(", ");
}

function parseIndices(block: BlockName, { nameAsWritten, value }: Declaration): Descriptor | Problem {
  const indices: Value[] = [];
  for (const token of value) {
    if (token.type === TokenType.Whitespace) continue;
    const written = parseNumeric(token, INDEX, { lacksElement: true });
    const index = written?.kind === "math" ? resolveMath(written) : written;
    if (index?.kind !== "numeric")
      return new Problem("invalid-value", "invalid feature index", token, ["<integer [0,∞]>"]);
    indices.push(index);
  }
  if (indices.length === 0 || indices.length > FONT_FEATURE_BLOCKS[block]) {
    return new Problem("invalid-value", `wrong number of indices for @${block}`);
  }
  return { kind: "descriptor", name: nameAsWritten, value: spaceList(indices) };
}

/** `@styleset` or one of its like, while it is parsed. Its parent then takes the values and drops the rule. */
export class FontFeatureBlock extends CSSRule {
  declare readonly declarations: DeclarationList;
  readonly name: BlockName;

  constructor(source: RuleSource, name: string) {
    const parseUnlisted = (declaration: Declaration): Descriptor | Problem =>
      parseIndices(name as BlockName, declaration);
    super(source, new DeclarationList({ place: `@${name}`, allowsImportant: false, parseUnlisted }, false));
    this.name = name as BlockName;
  }

  get header(): string {
    return `@${this.name}`;
  }
}

/** Feature indices by the names that `font-variant-alternates` uses for them. */
export class CSSFontFeatureValuesMap extends Map<string, number[]> {
  /** @internal */
  maximumIndices = 1;

  override set(name: string, values: number | number[]): this {
    const indices = typeof values === "number" ? [values] : [...values];
    if (indices.length > this.maximumIndices) throw new DOMException("too many indices", "InvalidAccessError");
    return super.set(name, indices);
  }
}

/** https://drafts.csswg.org/css-fonts-4/#om-fontfeaturevalues */
export class CSSFontFeatureValuesRule extends CSSRule {
  private readonly maps = new Map<BlockName, CSSFontFeatureValuesMap>();
  readonly annotation = this.createMap("annotation");
  readonly ornaments = this.createMap("ornaments");
  readonly stylistic = this.createMap("stylistic");
  readonly swash = this.createMap("swash");
  readonly characterVariant = this.createMap("character-variant");
  readonly styleset = this.createMap("styleset");
  readonly historicalForms = this.createMap("historical-forms");
  private families: string;

  /** @internal */
  constructor(source: RuleSource, families: string) {
    super(
      source,
      new DeclarationList(
        { place: "@font-feature-values", atRule: AtRuleID.FontFeatureValues, allowsImportant: false },
        false,
      ),
    );
    this.families = families;
  }

  override get type(): number {
    return RuleType.FontFeatureValues;
  }

  get fontFamily(): string {
    return this.families;
  }

  set fontFamily(text: string) {
    this.families = unlessInvalid(() => parseFamilyNames(parseComponentValues(text))) ?? this.families;
    this.changed();
  }

  /** @internal */
  get header(): string {
    return `@font-feature-values ${this.families}`;
  }

  /** @internal The maps as rules, for serialization. */
  override get childRules(): readonly CSSRule[] {
    return [...this.maps].flatMap(([name, map]) => {
      const block = new FontFeatureBlock(this.source, name);
      block.span = this.span;
      block.declarations.replaceAll(
        [...map].map(([key, indices]) => `${serializeIdentifier(key)}: ${indices.join(" ")};`).join(""),
      );

      return map.size > 0 ? [block] : [];
    });
  }

  /** @internal */
  appendChild({ name, declarations }: FontFeatureBlock): void {
    for (const { parsed } of declarations.written) {
      if (parsed.kind !== "descriptor") continue;
      const indices = spaceItems(parsed.value);
      this.maps.get(name)?.set(
        parsed.name,
        indices.map(index => (index.kind === "numeric" ? index.amount : 0)),
      );
    }
  }

  private createMap(name: BlockName): CSSFontFeatureValuesMap {
    const map = new CSSFontFeatureValuesMap();
    map.maximumIndices = FONT_FEATURE_BLOCKS[name];
    this.maps.set(name, map);
    return map;
  }
}
