/** Parsed selectors: https://drafts.csswg.org/selectors-4/#structure */
import type { AnPlusB } from "../syntax/an-plus-b.ts";
import type { PseudoClassName } from "./pseudos.ts";

export type SelectorList = readonly ComplexSelector[];

export interface ComplexSelector {
  /** Left to right. The last one matches the subject, or the element that `pseudoElements` originate from. */
  readonly compounds: readonly CompoundSelector[];
  readonly pseudoElements: readonly PseudoElementSelector[];
  /** Larger wins. See specificity.ts. */
  readonly specificity: number;
  /** Set on an invalid member of a forgiving list that holds a `&`. It is kept as text and matches nothing. */
  readonly invalidText: string | undefined;
}

export type Combinator = " " | ">" | "+" | "~";

export interface CompoundSelector {
  /** Joins this to the compound before it, or in `:has()` to the anchor. Otherwise unused on the first. */
  readonly combinator: Combinator;
  readonly simples: readonly SimpleSelector[];
}

export const enum SelectorKind {
  Type,
  Id,
  Class,
  Attribute,
  PseudoClass,
  Nesting,
}

export interface QualifiedName {
  /** `*` for the universal selector, which an escaped `\*` is told from by `isUniversal`. */
  readonly name: string;
  readonly lowerName: string;
  /** Null for no namespace, undefined for any. */
  readonly namespace: string | null | undefined;
  /** What serializes before the name, bar included. */
  readonly prefix: string;
}

export interface TypeSelector extends QualifiedName {
  readonly kind: SelectorKind.Type;
  readonly isUniversal: boolean;
}

export interface NameSelector {
  readonly kind: SelectorKind.Id | SelectorKind.Class;
  readonly name: string;
}

export type AttributeOperator = "" | "=" | "~=" | "|=" | "^=" | "$=" | "*=";

export interface AttributeSelector extends QualifiedName {
  readonly kind: SelectorKind.Attribute;
  readonly operator: AttributeOperator;
  readonly value: string;
  readonly modifier: "i" | "s" | undefined;
}

export interface PseudoClassSelector {
  readonly kind: SelectorKind.PseudoClass;
  /** Its key in PseudoClasses.json, so a functional one ends in `()`. */
  readonly name: PseudoClassName;
  readonly selectors: SelectorList;
  readonly nth: AnPlusB | undefined;
  /** Identifiers or language ranges. */
  readonly words: readonly string[];
}

export interface NestingSelector {
  readonly kind: SelectorKind.Nesting;
  /** The parent style rule's selectors. Without them, `&` is `:where(:scope)`. */
  readonly parent: SelectorList | undefined;
  /** Stands for the scoping root that a selector in `@scope` is relative to, and is not serialized. */
  readonly isImplied: boolean;
}

export type SimpleSelector = TypeSelector | NameSelector | AttributeSelector | PseudoClassSelector | NestingSelector;

export interface PseudoElementSelector {
  /** In lower case, with neither colons nor parentheses. */
  readonly name: string;
  /** The serialized argument of a functional pseudo-element. */
  readonly argument: string | undefined;
  /** The argument of `::slotted()` or `::cue()`. */
  readonly selectors: SelectorList;
  /** The names in any other argument. */
  readonly words: readonly string[];
  readonly pseudoClasses: readonly PseudoClassSelector[];
}

/** The `@namespace` rules in force. The default namespace has the empty prefix. */
export type Namespaces = ReadonlyMap<string, string>;
