/** Builds CSSOM rules from text, keeping what a browser keeps and reporting the rest. */
import { parseSelectorList, type SelectorOptions } from "../../selectors/parse.ts";
import { findPlainSelectorListEnd } from "../../selectors/plain-selector.ts";
import { AT_RULE_NAMES } from "../../syntax/at-rule-names.ts";
import { isDelim, type Span, type TextToken, TokenType, trimWhitespace } from "../../syntax/component-value.ts";
import { Problem, type ProblemListener, recover } from "../../syntax/problem.ts";
import { type Declaration, type Item, type Malformed, type RuleHead, RuleReader } from "../../syntax/rules.ts";
import { MAXIMUM_NESTING } from "../../syntax/tokenizer.ts";
import type { CSSGroupingRule } from "../css-grouping-rule.ts";
import type { CSSRule } from "../css-rule.ts";
import {
  type DeclarationList,
  type DeferredBlockReader,
  STYLE_DECLARATIONS,
  type WrittenDeclaration,
} from "../declaration-list.ts";
import { CSSPropertyRule } from "../rules/descriptor-rules.ts";
import { CSSFunctionDeclarations } from "../rules/function-rules.ts";
import { CSSKeyframeRule, parseKeyframeOffsets } from "../rules/keyframes-rules.ts";
import { CSSNamespaceRule } from "../rules/statement-rules.ts";
import { CSSNestedDeclarations, CSSScopeRule, CSSStyleRule, nestingParentWithin } from "../rules/style-rules.ts";
import { AT_RULES, Place, placeWithin } from "./at-rules.ts";
import { DeclarationCache } from "./declaration-cache.ts";
import { Section, sectionAfter } from "./rule-order.ts";
import type { Outcome, Reporter, SheetText } from "./sheet-text.ts";

/** A rule that the parser gives children to. `Place` ensures that no other kind is asked to take any. */
type ParentRule = Pick<CSSGroupingRule, "appendChild"> & CSSRule;

function ancestorsOf(rule: CSSRule | null): CSSRule[] {
  return rule ? [...ancestorsOf(rule.parentRule), rule] : [];
}

function holdsDeclarations(rule: CSSRule | null, place: Place): boolean {
  return place === Place.Style || place === Place.Function || rule instanceof CSSScopeRule;
}

function describeMalformed({ expected, values }: Malformed): Problem {
  if (expected === "less-nesting") return nestingProblem(values[0].start);
  const [first, second] = values;
  if (isDelim(first, "/") && isDelim(second, "/")) return new Problem("syntax", '"//" does not start a comment in CSS');
  if (first.type === TokenType.CloseCurly) return new Problem("syntax", 'this "}" closes nothing', first);
  if (expected === "block") return new Problem("syntax", 'expected a rule, but there is no "{" after this');
  if (first.type !== TokenType.Ident) return new Problem("syntax", "expected a property name");
  return new Problem("syntax", `expected ":" and a value after "${first.value}"`);
}

function nestingProblem(offset: number): Problem {
  const message = `blocks and functions may nest at most ${MAXIMUM_NESTING} deep`;
  return new Problem("nesting-limit", message, { start: offset, end: offset + 1 });
}

export class SheetParser implements DeferredBlockReader {
  private readonly source: SheetText;
  private readonly reader: RuleReader;
  private readonly reporter: Reporter | undefined;
  private readonly cache: DeclarationCache;
  /** The declarations read so far in each open block, innermost last. One array for all spares growing one for each. */
  private readonly pending: WrittenDeclaration[] = [];
  private pendingCount = 0;
  /** Most rules of a sheet match nothing on a given page. With no problems to report, their blocks can wait. */
  private defersBlocks = false;

  constructor(source: SheetText, reporter: Reporter | undefined) {
    this.source = source;
    this.reader = new RuleReader(source.text);
    this.cache = new DeclarationCache(source.text);
    this.reporter = reporter;
  }

  parseSheet(): CSSRule[] {
    const { reader } = this;
    const rules: CSSRule[] = [];
    let section = Section.Layers;
    this.defersBlocks = !this.reporter;
    for (;;) {
      const item = reader.nextRuleIf(findPlainSelectorListEnd) ?? reader.nextTopLevelRule();
      if (!item) break;
      if (item.kind === "rule" && item.atKeyword?.keyword === "charset" && !item.hasBlock) {
        if (item.start > 0) this.report(new Problem("encoding", "@charset must open the file"), "ignored", item, null);
        continue;
      }
      const rule = this.parseRuleOrReport(item, null, Place.Sheet);
      if (!rule) continue;
      const next = sectionAfter(section, rule);
      if (next === undefined) {
        const message = `${rule instanceof CSSNamespaceRule ? "@namespace" : "@import"} must come before other rules`;
        this.report(new Problem("misplaced", message), "rule dropped", item, null);
        continue;
      }
      section = next;
      if (rule instanceof CSSNamespaceRule) this.source.namespaces.set(rule.prefix, rule.namespaceURI);
      rules.push(rule);
    }
    this.reportLexicalProblems();
    return rules;
  }

  /** https://drafts.csswg.org/cssom/#insert-a-css-rule. Throws a `Problem`. */
  parseOneRule(parent: CSSRule | null): CSSRule {
    const ancestors = ancestorsOf(parent);
    if (ancestors.length >= MAXIMUM_NESTING) throw nestingProblem(0);
    const place = ancestors.reduce((outer: Place, rule) => placeWithin(rule, outer), Place.Sheet);
    const item = this.reader.nextRule();
    const rule = item?.kind === "rule" ? this.parseRule(item, parent, place) : new Problem("syntax", "expected a rule");
    if (!(rule instanceof Problem) && this.reader.atEnd()) return rule;
    if (holdsDeclarations(parent, place) && !(item?.kind === "rule" && item.atKeyword)) {
      const run = this.createDeclarationRun(place);
      run.declarations.replaceAll(this.source.text);
      if (run.declarations.length > 0) return run;
    }
    throw rule instanceof Problem ? rule : new Problem("syntax", "expected only one rule");
  }

  readDeferredBlock(offset: number, list: DeclarationList): WrittenDeclaration[] {
    const { reader } = this;
    const written: WrittenDeclaration[] = [];
    reader.reenterBlock(offset);
    for (let item = reader.nextItem(); item; item = reader.nextItem()) {
      const parsed = item.kind === "declaration" && this.parseDeclaration(item, list);
      if (parsed && !(parsed instanceof Problem)) written.push(parsed);
    }
    return written;
  }

  private report(problem: Problem, outcome: Outcome, construct: Span, parent: CSSRule | null): void {
    this.reporter?.report(problem, outcome, construct, parent);
  }

  private reportLexicalProblems(): void {
    const { tooDeepAt, unclosedCommentAt, text } = this.reader.tokenizer;
    if (tooDeepAt >= 0) this.report(nestingProblem(tooDeepAt), "ignored", { start: tooDeepAt, end: tooDeepAt }, null);
    if (unclosedCommentAt < 0) return;
    const span = { start: unclosedCommentAt, end: text.length };
    this.report(new Problem("syntax", "this comment is never closed"), "ignored", span, null);
  }

  private parseRuleOrReport(item: RuleHead | Malformed, parent: CSSRule | null, place: Place): CSSRule | undefined {
    const result = item.kind === "rule" ? this.parseRule(item, parent, place) : describeMalformed(item);
    if (!(result instanceof Problem)) return result;
    this.report(result, item.kind === "rule" ? "rule dropped" : "ignored", item, parent);
    return undefined;
  }

  /** Always consumes the rule's block. */
  private parseRule(head: RuleHead, parent: CSSRule | null, place: Place): CSSRule | Problem {
    const rule = head.isRecognized ? new CSSStyleRule(this.source, head.end) : this.createRule(head, parent, place);
    if (rule instanceof Problem) {
      if (head.hasBlock) this.reader.consumeBlock();
      return rule;
    }
    rule.attach(parent, null);
    // A nested rule reads its parent's selectors, which are found from where the span starts.
    rule.span = head;
    if (head.hasBlock && !this.deferBlock(rule, head)) {
      this.reader.enterBlock();
      this.parseBlock(rule, placeWithin(rule, place));
      if (!this.reader.leaveBlock() && this.reporter) {
        const brace = { start: head.end, end: head.end + 1 };
        this.report(new Problem("syntax", 'this "{" is never closed', brace), "kept", head, parent);
      }
    }
    rule.span = { start: head.start, end: this.reader.tokenizer.position };
    return (rule instanceof CSSPropertyRule && rule.register()) || rule;
  }

  private deferBlock(rule: CSSRule, head: RuleHead): boolean {
    if (!this.defersBlocks || !(rule instanceof CSSStyleRule) || !this.reader.skipFlatBlock()) return false;
    rule.declarations.defer(this, head.end);
    return true;
  }

  private listener(outcome: Outcome, head: RuleHead, parent: CSSRule | null): ProblemListener | undefined {
    return this.reporter && (problem => this.report(problem, outcome, head, parent));
  }

  private selectorOptions(head: RuleHead, parent: CSSRule | null): SelectorOptions {
    const onProblem = this.listener("selector dropped", head, parent);
    return { namespaces: this.source.namespaces, parent: nestingParentWithin(parent), onProblem };
  }

  private createRule(head: RuleHead, parent: CSSRule | null, place: Place): CSSRule | Problem {
    return recover(() =>
      head.atKeyword
        ? this.createAtRule(head, head.atKeyword, parent, place)
        : this.createQualifiedRule(head, parent, place),
    );
  }

  private createQualifiedRule(head: RuleHead, parent: CSSRule | null, place: Place): CSSRule {
    if (place === Place.Keyframes) return new CSSKeyframeRule(this.source, parseKeyframeOffsets(head.prelude));
    const selectors = parseSelectorList(head.prelude, this.selectorOptions(head, parent));
    if (place & (Place.Sheet | Place.Group | Place.Style)) return new CSSStyleRule(this.source, selectors);
    throw new Problem("misplaced", "a style rule is not allowed here");
  }

  private createAtRule(head: RuleHead, keyword: TextToken, parent: CSSRule | null, place: Place): CSSRule {
    const name = keyword.keyword;
    const syntax = AT_RULES.get(name);
    if (!syntax)
      throw new Problem(
        "unknown-at-rule",
        `unknown at-rule "@${name}"`,
        keyword,
        AT_RULE_NAMES.map(known => `@${known}`),
      );
    const form = head.hasBlock ? syntax.block : syntax.statement;
    if (!form)
      throw new Problem("invalid-at-rule", `@${name} ${head.hasBlock ? 'must end with ";"' : "needs a block"}`);
    const rule = form.create({
      name,
      prelude: trimWhitespace(head.prelude),
      source: this.source,
      selectorOptions: this.selectorOptions(head, parent),
      onProblem: this.listener("never matches", head, parent),
    });
    if (form.places & place) return rule;
    throw new Problem("misplaced", `@${name} is not allowed here`, keyword);
  }

  private nextItem(rule: CSSRule, place: Place): Item | undefined {
    if (holdsDeclarations(rule, place)) return this.reader.nextItem();
    if (place === Place.Group) return this.reader.nextRuleIf(findPlainSelectorListEnd) ?? this.reader.nextRule();
    return place === Place.Keyframes ? this.reader.nextRule() : this.reader.nextDeclaration();
  }

  /** Declarations that follow a child rule, or whose parent has none of its own, form a rule that keeps their order. */
  private parseBlock(rule: CSSRule, place: Place): void {
    const keepsOrder = holdsDeclarations(rule, place);
    let holder: CSSRule | undefined = rule.declarations && rule;
    const first = this.pendingCount;
    for (let item = this.nextItem(rule, place); item; item = this.nextItem(rule, place)) {
      if (item.kind === "declaration") {
        holder ??= this.createDeclarationRun(place);
        const parsed = this.parseDeclaration(item, holder.declarations as DeclarationList);
        if (parsed instanceof Problem) this.report(parsed, "declaration dropped", item, rule);
        else this.pending[this.pendingCount++] = parsed;
        continue;
      }
      const child = this.parseRuleOrReport(item, rule, place);
      if (!child) continue;
      if (keepsOrder) {
        this.finishDeclarations(rule, holder, first);
        holder = undefined;
      }
      (rule as ParentRule).appendChild(child);
    }
    this.finishDeclarations(rule, holder, first);
  }

  private finishDeclarations(rule: CSSRule, holder: CSSRule | undefined, first: number): void {
    if (!holder || this.pendingCount === first) return;
    const written = this.pending.slice(first, this.pendingCount);
    this.pendingCount = first;
    holder.declarations?.fill(written);
    if (holder === rule) return;
    holder.span = { start: written[0].start, end: written[written.length - 1].end };
    (rule as ParentRule).appendChild(holder);
  }

  private parseDeclaration(declaration: Declaration, list: DeclarationList): WrittenDeclaration | Problem {
    // What a plain declaration means to a style rule depends on its source alone.
    const cache = declaration.isPlain && list.grammar === STYLE_DECLARATIONS ? this.cache : undefined;
    const cached = cache?.find(declaration);
    const parsed = cached ?? list.parse(declaration);
    if (parsed instanceof Problem) return parsed;
    const written = { parsed, start: declaration.start, end: declaration.end };
    if (!cached) cache?.addMissed(written);
    return written;
  }

  private createDeclarationRun(place: Place): CSSNestedDeclarations | CSSFunctionDeclarations {
    return place === Place.Function ? new CSSFunctionDeclarations(this.source) : new CSSNestedDeclarations(this.source);
  }
}
