/** The rules whose block is a list of descriptors. */
import { AtRuleID } from "../../generated/descriptors.ts";
import { Problem } from "../../syntax/problem.ts";
import { serializeIdentifier } from "../../syntax/serialize.ts";
import { serializeValue } from "../../values/serialize.ts";
import { keywordName, spaceItems } from "../../values/value.ts";
import { CSSRule, type RuleSource, RuleType } from "../css-rule.ts";
import { CSSFontFaceDescriptors, CSSPositionTryDescriptors, POSITION_TRY_PROPERTY } from "../css-style-declaration.ts";
import { type DeclarationGrammar, DeclarationList } from "../declaration-list.ts";
import { createRegistration, type PropertyRegistration } from "../property-registration.ts";

/** `order` is that of serialization, for the rules whose specs fix one. */
export function descriptorList(place: string, atRule: AtRuleID, order?: readonly string[]): DeclarationList {
  return new DeclarationList({ place, atRule, order, allowsImportant: false }, false);
}

/** https://drafts.csswg.org/css-fonts-4/#om-fontface */
export class CSSFontFaceRule extends CSSRule {
  /** @internal */
  declare readonly declarations: DeclarationList;
  private readonly descriptors = new CSSFontFaceDescriptors(this.declarations, this);

  /** @internal */
  constructor(source: RuleSource) {
    super(source, descriptorList("@font-face", AtRuleID.FontFace));
  }

  override get type(): number {
    return RuleType.FontFace;
  }

  get style(): CSSFontFaceDescriptors {
    return this.descriptors;
  }

  set style(text: string) {
    this.descriptors.cssText = text;
  }

  /** @internal */
  get header(): string {
    return "@font-face";
  }
}

/** https://drafts.csswg.org/css-fonts-4/#om-fontpalettevalues */
export class CSSFontPaletteValuesRule extends CSSRule {
  /** @internal */
  declare readonly declarations: DeclarationList;
  readonly name: string;

  /** @internal */
  constructor(source: RuleSource, name: string) {
    const order = ["font-family", "base-palette", "override-colors"];
    super(source, descriptorList("@font-palette-values", AtRuleID.FontPaletteValues, order));
    this.name = name;
  }

  get fontFamily(): string {
    return this.declarations.getPropertyValue("font-family");
  }

  get basePalette(): string {
    return this.declarations.getPropertyValue("base-palette");
  }

  get overrideColors(): string {
    return this.declarations.getPropertyValue("override-colors");
  }

  /** @internal */
  get header(): string {
    return `@font-palette-values ${serializeIdentifier(this.name)}`;
  }
}

/** https://drafts.css-houdini.org/css-properties-values-api-1/#the-css-property-rule-interface */
export class CSSPropertyRule extends CSSRule {
  /** @internal */
  declare readonly declarations: DeclarationList;
  /** @internal Set by `register`, before the rule joins a sheet. */
  registration!: PropertyRegistration;
  readonly name: string;

  /** @internal */
  constructor(source: RuleSource, name: string) {
    super(source, descriptorList("@property", AtRuleID.Property, ["syntax", "inherits", "initial-value"]));
    this.name = name;
  }

  get syntax(): string {
    const syntax = this.declarations.descriptor("syntax");
    return syntax?.kind === "string" ? syntax.text : "";
  }

  get inherits(): boolean {
    return keywordName(this.declarations.descriptor("inherits")) === "true";
  }

  get initialValue(): string | null {
    const value = this.declarations.descriptor("initial-value");
    return value ? serializeValue(value) : null;
  }

  /** @internal */
  get header(): string {
    return `@property ${serializeIdentifier(this.name)}`;
  }

  /** @internal Says why the descriptors register nothing, in which case the rule is invalid. */
  register(): Problem | undefined {
    const missing = ["syntax", "inherits"].find(name => !this.declarations.descriptor(name));
    if (missing) return new Problem("invalid-at-rule", `@property needs a valid "${missing}" descriptor`);
    const { name, syntax, inherits, initialValue } = this;
    const registration = createRegistration({ name, syntax, inherits, initialValue: initialValue ?? undefined });
    if (registration instanceof Problem) return registration;
    this.registration = registration;
    return undefined;
  }
}

const POSITION_TRY_DECLARATIONS: DeclarationGrammar = {
  place: "@position-try",
  allowsImportant: false,
  allowsProperty: name => POSITION_TRY_PROPERTY.test(name),
};

/** https://drafts.csswg.org/css-anchor-position-1/#om-position-try */
export class CSSPositionTryRule extends CSSRule {
  /** @internal */
  declare readonly declarations: DeclarationList;
  readonly name: string;
  private readonly descriptors = new CSSPositionTryDescriptors(this.declarations, this);

  /** @internal */
  constructor(source: RuleSource, name: string) {
    super(source, new DeclarationList(POSITION_TRY_DECLARATIONS, false));
    this.name = name;
  }

  get style(): CSSPositionTryDescriptors {
    return this.descriptors;
  }

  set style(text: string) {
    this.descriptors.cssText = text;
  }

  /** @internal */
  get header(): string {
    return `@position-try ${serializeIdentifier(this.name)}`;
  }
}

/** https://drafts.csswg.org/css-view-transitions-2/#navigation-behavior-rule-interface */
export class CSSViewTransitionRule extends CSSRule {
  /** @internal */
  declare readonly declarations: DeclarationList;

  /** @internal */
  constructor(source: RuleSource) {
    super(source, descriptorList("@view-transition", AtRuleID.ViewTransition, ["navigation", "types"]));
  }

  get navigation(): string {
    return this.declarations.getPropertyValue("navigation");
  }

  get types(): readonly string[] {
    const types = this.declarations.descriptor("types");
    return types ? spaceItems(types).flatMap(type => (type.kind === "ident" ? [type.name] : [])) : [];
  }

  /** @internal */
  get header(): string {
    return "@view-transition";
  }
}
