/** https://drafts.csswg.org/css-counter-styles-3/#the-csscounterstylerule-interface */
import { AtRuleID } from "../../generated/descriptors.ts";
import { asciiLowercase } from "../../syntax/characters.ts";
import { serializeIdentifier } from "../../syntax/serialize.ts";
import { isReservedIdent } from "../../values/grammar/terminals.ts";
import { keywordName, spaceItems } from "../../values/value.ts";
import { CSSRule, type RuleSource, RuleType } from "../css-rule.ts";
import type { DeclarationList } from "../declaration-list.ts";
import { descriptorList } from "./descriptor-rules.ts";

const ORDER = "system symbols additive-symbols negative prefix suffix pad range fallback speak-as".split(" ");
const FIXED_NAMES = ["none", "decimal", "disc", "square", "circle", "disclosure-open", "disclosure-closed"];

export function isDefinableCounterStyle(name: string): boolean {
  const keyword = asciiLowercase(name);
  return name !== "" && !FIXED_NAMES.includes(keyword) && !isReservedIdent(keyword);
}

function createDescriptors(): DeclarationList {
  return descriptorList("@counter-style", AtRuleID.CounterStyle, ORDER);
}

function algorithmOf(descriptors: DeclarationList): string | undefined {
  const system = descriptors.descriptor("system");
  return system ? keywordName(spaceItems(system)[0]) : "symbolic";
}

/** Whether the symbols suit the system: https://drafts.csswg.org/css-counter-styles-3/#counter-style-symbols */
function definesCounterStyle(descriptors: DeclarationList): boolean {
  const algorithm = algorithmOf(descriptors);
  const symbols = descriptors.descriptor("symbols");
  const hasAdditiveSymbols = descriptors.descriptor("additive-symbols") !== undefined;
  if (algorithm === "extends") return !symbols && !hasAdditiveSymbols;
  if (algorithm === "additive") return hasAdditiveSymbols;
  return (
    symbols !== undefined &&
    spaceItems(symbols).length >= (algorithm === "alphabetic" || algorithm === "numeric" ? 2 : 1)
  );
}

/** https://drafts.csswg.org/css-counter-styles-3/#the-csscounterstylerule-interface */
export class CSSCounterStyleRule extends CSSRule {
  /** @internal */
  declare readonly declarations: DeclarationList;
  private styleName: string;

  /** @internal */
  constructor(source: RuleSource, name: string) {
    super(source, createDescriptors());
    this.styleName = name;
  }

  override get type(): number {
    return RuleType.CounterStyle;
  }

  get name(): string {
    return this.styleName;
  }

  set name(name: string) {
    if (!isDefinableCounterStyle(name)) return;
    this.styleName = name;
    this.changed();
  }

  get system(): string {
    return this.declarations.getPropertyValue("system");
  }

  set system(text: string) {
    this.setDescriptor("system", text);
  }

  get symbols(): string {
    return this.declarations.getPropertyValue("symbols");
  }

  set symbols(text: string) {
    this.setDescriptor("symbols", text);
  }

  get additiveSymbols(): string {
    return this.declarations.getPropertyValue("additive-symbols");
  }

  set additiveSymbols(text: string) {
    this.setDescriptor("additive-symbols", text);
  }

  get negative(): string {
    return this.declarations.getPropertyValue("negative");
  }

  set negative(text: string) {
    this.setDescriptor("negative", text);
  }

  get prefix(): string {
    return this.declarations.getPropertyValue("prefix");
  }

  set prefix(text: string) {
    this.setDescriptor("prefix", text);
  }

  get suffix(): string {
    return this.declarations.getPropertyValue("suffix");
  }

  set suffix(text: string) {
    this.setDescriptor("suffix", text);
  }

  get range(): string {
    return this.declarations.getPropertyValue("range");
  }

  set range(text: string) {
    this.setDescriptor("range", text);
  }

  get pad(): string {
    return this.declarations.getPropertyValue("pad");
  }

  set pad(text: string) {
    this.setDescriptor("pad", text);
  }

  get speakAs(): string {
    return this.declarations.getPropertyValue("speak-as");
  }

  set speakAs(text: string) {
    this.setDescriptor("speak-as", text);
  }

  get fallback(): string {
    return this.declarations.getPropertyValue("fallback");
  }

  set fallback(text: string) {
    this.setDescriptor("fallback", text);
  }

  /** @internal */
  get definesStyle(): boolean {
    return definesCounterStyle(this.declarations);
  }

  /** @internal */
  get header(): string {
    return `@counter-style ${serializeIdentifier(this.styleName)}`;
  }

  /** Ignores a value that is invalid, changes the algorithm, or leaves the algorithm without its symbols. */
  private setDescriptor(name: string, text: string): void {
    const trial = createDescriptors();
    trial.replaceAll(this.declarations.serialize());
    if (!trial.setProperty(name, text, false) || algorithmOf(trial) !== algorithmOf(this.declarations)) return;
    if (name.endsWith("symbols") && !definesCounterStyle(trial)) return;
    this.declarations.setProperty(name, text, false);
    this.changed();
  }
}
