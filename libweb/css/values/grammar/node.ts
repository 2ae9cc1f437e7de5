import type { ComponentValue } from "../../syntax/component-value.ts";
import type { Keyword, Value } from "../value.ts";
import type { MatchContext } from "./context.ts";

export const enum NodeKind {
  /** Any one of `keywords`. */
  Keywords,
  /** One component value, which `parse` reads. */
  Terminal,
  Comma,
  Slash,
  Function,
  Sequence,
  AllOf,
  SomeOf,
  OneOf,
  Repeat,
  NotEmpty,
  /** Its child's value, put through `canonicalize`. */
  Canonical,
  /** The part of a shorthand that sets the property `name`. */
  Capture,
}

export type TerminalParser = (token: ComponentValue, context: MatchContext) => Value | undefined;

/** Undefined makes the whole value invalid. */
export type Refinement = (value: Value) => Value | undefined;

const NO_NODES: readonly GrammarNode[] = [];
const NO_KEYWORDS: ReadonlyMap<string, Keyword> = new Map();

/** A grammar with its references resolved. One class serves every kind, so that the matcher sees one object layout. */
export class GrammarNode {
  readonly kind: NodeKind;
  children: readonly GrammarNode[];
  /** A function's name in lower case, a terminal's `<type>`, or a captured property. */
  name = "";
  /** A function's name as it serializes. */
  spelling = "";
  keywords = NO_KEYWORDS;
  parse: TerminalParser | undefined = undefined;
  canonicalize: Refinement | undefined = undefined;
  /** Links a function's arguments on first use, which is also what lets grammars be recursive. */
  linkArguments: (() => GrammarNode) | undefined = undefined;
  fewest = 1;
  most = 1;
  hasCommas = false;
  /** The indices of `children`, in the order that `&&` and `||` offer them a token. */
  order: readonly number[] = [];
  canBeEmpty = false;
  canMatchComma = false;
  canMatchAnyIdent = false;

  constructor(kind: NodeKind, children = NO_NODES) {
    this.kind = kind;
    this.children = children;
    this.canMatchComma = kind === NodeKind.Comma || children.some(child => child.canMatchComma);
    this.canMatchAnyIdent = children.some(child => child.canMatchAnyIdent);
  }
}
