/** https://drafts.csswg.org/selectors-4/#grammar, with https://drafts.csswg.org/css-nesting-1/#syntax */
import { type AnPlusB, parseAnPlusB } from "../syntax/an-plus-b.ts";
import { withoutSpareCapacity } from "../syntax/arrays.ts";
import {
  type Block,
  type ComponentValue,
  isBlock,
  isDelim,
  keywordOf,
  type Span,
  splitOnCommas,
  TokenType,
  trimWhitespace,
} from "../syntax/component-value.ts";
import { Cursor } from "../syntax/cursor.ts";
import { Problem, type ProblemListener, recover, unlessInvalid } from "../syntax/problem.ts";
import { serializeComponentValues, serializeIdentifier } from "../syntax/serialize.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { consumeTypeSelector, impliedUniversal, parseAttributeSelector } from "./parse-names.ts";
import {
  mayPseudoClassFollow,
  mayPseudoElementFollow,
  type PseudoClassName,
  type PseudoElementEntry,
  pseudoClasses,
  pseudoElements,
  UNKNOWN_WEBKIT_PSEUDO_ELEMENT,
} from "./pseudos.ts";
import {
  type Combinator,
  type ComplexSelector,
  type CompoundSelector,
  type Namespaces,
  type PseudoClassSelector,
  type PseudoElementSelector,
  SelectorKind,
  type SelectorList,
  type SimpleSelector,
} from "./selector.ts";
import { serializeSelectorList } from "./serialize.ts";
import { computeSpecificity } from "./specificity.ts";

export interface SelectorOptions {
  readonly namespaces?: Namespaces;
  /** What the selectors are relative to: the selectors of a parent style rule, or the root of an `@scope`. */
  readonly parent?: SelectorList | "scope";
  /** For `@supports selector()`: no list is forgiving, and no unknown `::-webkit-…` is valid. */
  readonly isStrict?: boolean;
  /** For the bounds of `@scope`. */
  readonly forbidsPseudoElements?: boolean;
  /** Hears of the members that a forgiving list drops. */
  readonly onProblem?: ProblemListener;
}

/** Where a selector stands, as bits that narrow its grammar. */
const enum Place {
  TopLevel = 0,
  Argument = 1,
  Relative = 2,
  InsideHas = 4,
  CompoundOnly = 8,
}

/** `:has()` is matched by recursion over its compounds. */
const MAXIMUM_RELATIVE_COMPOUNDS = 256;
const NONE: readonly never[] = [];

/** Throws a `Problem` if the list is invalid. */
export function parseSelectorList(values: readonly ComponentValue[], options: SelectorOptions): SelectorList {
  return new SelectorParser(options).parseList(values, Place.TopLevel, undefined);
}

export function parseSelectorText(text: string, options: SelectorOptions = {}): SelectorList | undefined {
  return unlessInvalid(() => parseSelectorList(parseComponentValues(text), options));
}

function fail(message: string, span: Span | undefined, expected?: readonly string[]): never {
  throw new Problem("invalid-selector", message, span, expected);
}

function spanOf(first: Span | undefined, last: Span | undefined): Span | undefined {
  return first && last && { start: first.start, end: last.end };
}

function complexSelector(
  compounds: readonly CompoundSelector[],
  pseudos: readonly PseudoElementSelector[],
): ComplexSelector {
  const specificity = computeSpecificity(compounds, pseudos);
  return { compounds, pseudoElements: pseudos, specificity, invalidText: undefined };
}

function consumeCombinator(cursor: Cursor): Combinator {
  const token = cursor.peek();
  if (token?.type !== TokenType.Delim || (token.value !== ">" && token.value !== "+" && token.value !== "~"))
    return " ";
  cursor.position++;
  cursor.skipWhitespace();
  return token.value;
}

/** A pseudo-class's or pseudo-element's key in its table. */
function pseudoKey(token: ComponentValue | undefined): string | undefined {
  if (token?.type === TokenType.Function) return `${token.name}()`;
  const keyword = keywordOf(token);
  return keyword?.endsWith(")") ? serializeIdentifier(keyword) : keyword;
}

function startsPseudoElement(cursor: Cursor): boolean {
  if (cursor.peekRaw()?.type !== TokenType.Colon) return false;
  const next = cursor.peekRaw(1);
  return next?.type === TokenType.Colon || pseudoElements.get(keywordOf(next) ?? "")?.["single-colon"] === true;
}

function containsAmpersand(values: readonly ComponentValue[]): boolean {
  return values.some(value => isDelim(value, "&") || (isBlock(value) && containsAmpersand(value.children)));
}

class SelectorParser {
  private readonly options: SelectorOptions;
  /** Whether the top-level selector being parsed says where its parent or scoping root stands. */
  private isAnchored = false;
  /** Set while parsing the pseudo-classes that follow a pseudo-element. */
  private origin: PseudoElementEntry | undefined = undefined;

  constructor(options: SelectorOptions) {
    this.options = options;
  }

  parseList(values: readonly ComponentValue[], place: Place, enclosing: Span | undefined): SelectorList {
    const cursor = new Cursor(values);
    const selectors: ComplexSelector[] = [];
    do selectors.push(this.consumeComplex(cursor, place, enclosing));
    while (cursor.consumeComma());
    return withoutSpareCapacity(selectors);
  }

  private parseForgivingList(block: Block, place: Place): SelectorList {
    if (this.options.isStrict) return this.parseList(block.children, place, block);
    const selectors: ComplexSelector[] = [];
    for (const part of splitOnCommas(block.children)) {
      if (part.length === 0) continue;
      const selector = recover(() => this.consumeComplex(new Cursor(part), place, block));
      if (!(selector instanceof Problem)) {
        selectors.push(selector);
        continue;
      }
      this.options.onProblem?.(selector);
      if (containsAmpersand(part)) {
        this.isAnchored = true;
        const invalidText = serializeComponentValues(part);
        selectors.push({ compounds: NONE, pseudoElements: NONE, specificity: 0, invalidText });
      }
    }
    return selectors;
  }

  /** Stops at a comma or at the end. */
  private consumeComplex(cursor: Cursor, place: Place, enclosing: Span | undefined): ComplexSelector {
    const { parent } = this.options;
    const isNested = place === Place.TopLevel && parent !== undefined;
    if (isNested) this.isAnchored = false;
    const compounds: CompoundSelector[] = [];
    let pseudos: readonly PseudoElementSelector[] = NONE;
    cursor.skipWhitespace();
    let combinator: Combinator = isNested || place & Place.Relative ? consumeCombinator(cursor) : " ";
    for (;;) {
      const simples = this.consumeCompound(cursor, place);
      if (startsPseudoElement(cursor)) pseudos = this.consumePseudoElements(cursor, place);
      else if (simples.length === 0) this.failAtCursor(cursor, enclosing);
      const hadWhitespace = cursor.skipWhitespace();
      const next = cursor.peekRaw();
      const isLast = next === undefined || next.type === TokenType.Comma;
      // https://drafts.csswg.org/selectors-4/#matches: the default namespace spares the subject of an argument.
      if (!(isLast && place & Place.Argument) && simples[0]?.kind !== SelectorKind.Type) {
        const universal = impliedUniversal(this.options.namespaces);
        if (universal) simples.unshift(universal);
      }
      compounds.push({ combinator, simples: withoutSpareCapacity(simples) });
      if (isLast) break;
      if (pseudos.length > 0) fail("a pseudo-element must end its selector", next);
      combinator = consumeCombinator(cursor);
      if (combinator === " " && !hadWhitespace) this.failAtCursor(cursor, enclosing);
      if (place & Place.CompoundOnly || this.origin) fail("a combinator is not allowed here", next);
      if (place & Place.Relative && compounds.length >= MAXIMUM_RELATIVE_COMPOUNDS) {
        fail(`:has() is limited to ${MAXIMUM_RELATIVE_COMPOUNDS} compound selectors`, next);
      }
    }
    if (isNested && (!this.isAnchored || compounds[0].combinator !== " ")) {
      compounds.unshift({ combinator: " ", simples: [this.nestingSelector(parent === "scope")] });
    }
    return complexSelector(withoutSpareCapacity(compounds), pseudos);
  }

  private failAtCursor(cursor: Cursor, enclosing: Span | undefined): never {
    const token = cursor.peekRaw();
    if (!token) fail("expected a selector", trimWhitespace(cursor.values).at(-1) ?? enclosing);
    if (token.type === TokenType.Hash) fail("an ID selector cannot start with a digit", token);
    if (isDelim(token, "/") && isDelim(cursor.peekRaw(1), "/")) fail('"//" does not start a comment in CSS', token);
    fail(`unexpected "${serializeComponentValues([token])}" in a selector`, token);
  }

  private nestingSelector(isImplied: boolean): SimpleSelector {
    const { parent } = this.options;
    return { kind: SelectorKind.Nesting, parent: parent === "scope" ? undefined : parent, isImplied };
  }

  /** Stops before a pseudo-element. */
  private consumeCompound(cursor: Cursor, place: Place): SimpleSelector[] {
    const { namespaces } = this.options;
    const type = this.origin ? undefined : consumeTypeSelector(cursor, namespaces);
    const simples: SimpleSelector[] = type ? [type] : [];
    for (let token = cursor.peekRaw(); token; token = cursor.peekRaw()) {
      if (token.type === TokenType.Colon) {
        if (startsPseudoElement(cursor)) break;
        simples.push(this.consumePseudoClass(cursor, place));
        continue;
      }
      if (this.origin) break;
      if (token.type === TokenType.IdHash) {
        simples.push({ kind: SelectorKind.Id, name: token.value });
      } else if (token.type === TokenType.SquareBlock) {
        simples.push(parseAttributeSelector(token, namespaces));
      } else if (isDelim(token, ".")) {
        const name = cursor.peekRaw(1);
        if (name?.type !== TokenType.Ident) fail('expected a class name after "."', token);
        simples.push({ kind: SelectorKind.Class, name: name.value });
        cursor.position++;
      } else if (isDelim(token, "&")) {
        this.isAnchored = true;
        simples.push(this.nestingSelector(false));
      } else {
        break;
      }
      cursor.position++;
    }
    return simples;
  }

  private consumePseudoClass(cursor: Cursor, place: Place): PseudoClassSelector {
    const colon = cursor.nextRaw();
    const token = cursor.nextRaw();
    const name = pseudoKey(token) ?? fail('expected the name of a pseudo-class after ":"', colon);
    const entry =
      pseudoClasses.get(name) ??
      fail(`unknown pseudo-class ":${name}"`, spanOf(colon, token), [...pseudoClasses.keys()]);
    if (this.origin && !mayPseudoClassFollow(this.origin, name, entry)) {
      fail(`":${name}" cannot follow this pseudo-element`, token);
    }
    if (name === "scope" && this.options.parent === "scope") this.isAnchored = true;

    let selectors: SelectorList = NONE;
    let nth: AnPlusB | undefined;
    let words: readonly string[] = NONE;
    if (token?.type === TokenType.Function) {
      const inner = (place & ~Place.Relative) | Place.Argument;
      switch (entry.argument) {
        case "selector-list":
          selectors = this.parseList(token.children, inner, token);
          break;
        case "forgiving-selector-list":
          selectors = this.parseForgivingList(token, inner);
          break;
        case "relative-selector-list":
          if (place & (Place.InsideHas | Place.CompoundOnly)) fail(":has() is not allowed here", token);
          selectors = this.parseList(token.children, inner | Place.Relative | Place.InsideHas, token);
          break;
        case "compound":
        case "compound-list":
          selectors = this.parseCompounds(token, entry.argument);
          break;
        case "an+b":
        case "an+b-of": {
          const argument = new Cursor(token.children);
          nth = parseAnPlusB(argument);
          if (nth && entry.argument === "an+b-of" && argument.consumeKeyword("of")) {
            selectors = this.parseList(argument.rest(), inner & ~Place.CompoundOnly, token);
          }
          if (!nth || !argument.atEnd()) fail(`:${name} takes a formula such as 2n+1, odd or even`, token);
          break;
        }
        default:
          words = splitOnCommas(token.children).map(([word, extra]) => {
            const isString = word?.type === TokenType.String && entry.argument === "language-ranges";
            if (extra || !(isString || word?.type === TokenType.Ident)) fail(`:${name} takes a name`, token);
            return word.value as string;
          });
          if (entry.argument === "ident" && words.length > 1) fail(`:${name} takes one name`, token);
      }
    }
    return { kind: SelectorKind.PseudoClass, name: name as PseudoClassName, selectors, nth, words };
  }

  private parseCompounds(block: Block, argument: "compound" | "compound-list"): SelectorList {
    const selectors = this.parseList(block.children, Place.Argument | Place.CompoundOnly, block);
    if (argument === "compound" && selectors.length > 1) fail(`${block.name}() takes one compound selector`, block);
    return selectors;
  }

  private consumePseudoElements(cursor: Cursor, place: Place): PseudoElementSelector[] {
    const chain: PseudoElementSelector[] = [];
    while (startsPseudoElement(cursor)) {
      const colon = cursor.nextRaw();
      if (cursor.peekRaw()?.type === TokenType.Colon) cursor.position++;
      const token = cursor.nextRaw();
      const key = pseudoKey(token) ?? fail('expected the name of a pseudo-element after "::"', colon);
      const isFunction = token?.type === TokenType.Function;
      const isTolerated = key.startsWith("-webkit-") && !isFunction && !this.options.isStrict;
      const entry = pseudoElements.get(key) ?? (isTolerated ? UNKNOWN_WEBKIT_PSEUDO_ELEMENT : undefined);
      if (!entry) fail(`unknown pseudo-element "::${key}"`, spanOf(colon, token), [...pseudoElements.keys()]);
      if (place !== Place.TopLevel || this.options.forbidsPseudoElements) {
        fail("a pseudo-element is not allowed here", token);
      }
      if (this.origin && !mayPseudoElementFollow(this.origin, key, entry)) {
        fail(`"::${key}" cannot follow this pseudo-element`, token);
      }
      this.origin = undefined;
      const argument = isFunction ? this.parsePseudoElementArgument(token, entry) : undefined;
      this.origin = entry;
      chain.push({
        name: isFunction ? token.name : key,
        argument: argument?.argument,
        selectors: argument?.selectors ?? NONE,
        words: argument?.words ?? NONE,
        pseudoClasses: this.consumeCompound(cursor, place) as PseudoClassSelector[], // `origin` admits no other kind.
      });
    }
    this.origin = undefined;
    return chain;
  }

  private parsePseudoElementArgument(block: Block, entry: PseudoElementEntry): Partial<PseudoElementSelector> {
    if (entry.argument === "compound" || entry.argument === "compound-list") {
      const selectors = this.parseCompounds(block, entry.argument);
      return { selectors, argument: serializeSelectorList(selectors) };
    }
    const cursor = new Cursor(block.children);
    const result = entry.argument === "transition-name" ? consumeTransitionName(cursor) : consumeWords(cursor, entry);
    if (!result || !cursor.atEnd()) fail(`invalid argument for ::${block.name}()`, block, entry.keywords);
    return result;
  }
}

function consumeWords(cursor: Cursor, entry: PseudoElementEntry): Partial<PseudoElementSelector> | undefined {
  if (entry.keywords) {
    const keyword = cursor.consumeDelim("*") ? "*" : keywordOf(cursor.next());
    return keyword && entry.keywords.includes(keyword) ? { words: [keyword], argument: keyword } : undefined;
  }
  const words: string[] = [];
  for (let word = cursor.consumeIdent(); word !== undefined; word = cursor.consumeIdent()) words.push(word);
  if (words.length === 0 || (entry.argument === "ident" && words.length > 1)) return undefined;
  return { words, argument: words.map(serializeIdentifier).join(" ") };
}

/** https://drafts.csswg.org/css-view-transitions-2/#typedef-pt-name-and-class-selector: the name, then the classes. */
function consumeTransitionName(cursor: Cursor): Partial<PseudoElementSelector> | undefined {
  const name = cursor.consumeIdent();
  const hasName = name !== undefined || cursor.consumeDelim("*");
  const words = [name ?? "*"];
  let argument = name === undefined ? "*" : serializeIdentifier(name);
  while (isDelim(cursor.peekRaw(), ".")) {
    const className = cursor.peekRaw(1);
    if (className?.type !== TokenType.Ident) return undefined;
    cursor.position += 2;
    words.push(className.value);
    argument += `.${serializeIdentifier(className.value)}`;
  }
  return hasName || words.length > 1 ? { words, argument } : undefined;
}
