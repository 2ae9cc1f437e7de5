import type { PropertyRegistration } from "../cssom/property-registration.ts";
import { DocumentFonts, type FontFaceSource, type FontRules } from "../fonts/document-fonts.ts";
import type { TreeParent } from "../tree.ts";
import { Origin } from "./cascaded-style.ts";
import type { RuleSource } from "./matching/rule-matcher.ts";
import { RuleSet } from "./matching/rule-set.ts";
import type { StyleHost } from "./style-host.ts";
import { userAgentRules } from "./user-agent/rules.ts";

/** The rule sets of a document and its shadow trees, each built when it is first needed. */
export class DocumentRules implements RuleSource, FontRules {
  readonly fonts: DocumentFonts;
  readonly userAgentRules: RuleSet;
  readonly isQuirks: boolean;
  /** Limited-quirks mode has this one too. */
  readonly hasLineHeightQuirk: boolean;
  /** From `CSS.registerProperty()`, which outranks `@property`. */
  readonly scriptRegistrations = new Map<string, PropertyRegistration>();
  private byTree = new WeakMap<TreeParent, RuleSet>();

  constructor(
    private readonly host: StyleHost,
    private readonly keepsInactive = false,
  ) {
    this.isQuirks = host.document.compatMode === "BackCompat";
    this.hasLineHeightQuirk = this.isQuirks || host.document.mode === "limited-quirks";
    this.userAgentRules = userAgentRules(this.isQuirks, host.environment);
    this.fonts = new DocumentFonts(this, host.fonts);
  }

  get baseUrl(): string {
    return this.host.baseUrl;
  }

  get fontFaceRules(): readonly FontFaceSource[] {
    return this.rulesOf(this.host.document).fontFaces;
  }

  get counterStyles(): RuleSet["counterStyles"] {
    return this.rulesOf(this.host.document).counterStyles;
  }

  rulesOf(tree: TreeParent): RuleSet {
    let rules = this.byTree.get(tree);
    if (!rules) {
      const { host, isQuirks, keepsInactive } = this;
      const options = { origin: Origin.Author, environment: host.environment, isQuirks, keepsInactive };
      rules = new RuleSet(host.sheetsOf(tree), options);
      this.byTree.set(tree, rules);
    }
    return rules;
  }

  /** Undefined if nothing has been matched against the tree's present rules. */
  builtRulesOf(tree: TreeParent): RuleSet | undefined {
    return this.byTree.get(tree);
  }

  registrationOf(name: string): PropertyRegistration | undefined {
    return this.scriptRegistrations.get(name) ?? this.rulesOf(this.host.document).registrations.get(name);
  }

  /** Whether a rule of the document's own sheets selects that pseudo-element. */
  mayStyle(pseudoElement: string): boolean {
    return this.rulesOf(this.host.document).selectsPseudoElement(pseudoElement);
  }

  registeredNames(): string[] {
    return [...this.scriptRegistrations.keys(), ...this.rulesOf(this.host.document).registrations.keys()];
  }

  forget(tree: TreeParent): void {
    this.byTree.delete(tree);
  }

  /** Keeps the document's rules if its media queries still give the same answers. */
  environmentChanged(): void {
    const { document, environment } = this.host;
    const rules = this.byTree.get(document);
    this.byTree = new WeakMap();
    if (rules?.holdsIn(environment)) this.byTree.set(document, rules);
  }
}
