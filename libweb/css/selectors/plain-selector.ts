/**
 * The fast path for selectors. It checks the text of a selector list and builds nothing, so that a sheet need hold no
 * selector that is never asked for.
 *
 * It is safe because it knows only a part of the grammar that is valid wherever it stands and can cause no diagnostic:
 * names without namespaces, pseudo-classes without arguments, `:not()`, and one final pseudo-element. It gives up at
 * anything else, comments included.
 */
import { Char, isHexDigit, isIdentPart, isIdentStart, isWhitespace } from "../syntax/characters.ts";
import { pseudoClasses, pseudoElements } from "./pseudos.ts";

/** Every function here takes an offset and gives the offset after what it read, or this. */
const NOT_PLAIN = -1;

/** The offset of the `{` that ends a plain selector list at `start`, or -1. */
export function findPlainSelectorListEnd(text: string, start: number): number {
  const end = skipList(text, start, false);
  return end !== NOT_PLAIN && codeAt(text, end) === Char.OpenCurly ? end : NOT_PLAIN;
}

/**
 * A class of the subject of each selector in a list that is known to be plain. Undefined if one of them has none, or
 * selects a pseudo-element.
 */
export function findSubjectClasses(text: string, start: number, end: number): string[] | undefined {
  const classes: string[] = [];
  let name: string | undefined;
  for (let index = start; index <= end; ) {
    const code = codeAt(text, index);
    if (code === Char.Point) {
      const nameEnd = skipName(text, index + 1);
      name = text.slice(index + 1, nameEnd);
      index = nameEnd;
    } else if (code === Char.Comma || index === end) {
      if (name === undefined) return undefined;
      classes.push(name.includes("\\") ? name.replace(/\\(.)/gs, "$1") : name);
      name = undefined;
      index++;
    } else if (code === Char.Colon) {
      if (codeAt(text, index + 1) === Char.Colon) return undefined;
      index = skipPseudoClass(text, index + 1, false);
    } else if (code === Char.OpenSquare) {
      index = skipAttribute(text, index + 1);
    } else if (code === Char.Hash || isIdentStart(code)) {
      index = skipName(text, code === Char.Hash ? index + 1 : index);
    } else {
      // White space, a combinator or `*`. Unless the selector ends here, another compound is the subject.
      index = skipWhitespace(text, index + 1);
      if (index < end && codeAt(text, index) !== Char.Comma) name = undefined;
    }
  }
  return classes;
}

function codeAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : Char.End;
}

function skipWhitespace(text: string, start: number): number {
  let index = start;
  while (isWhitespace(codeAt(text, index))) index++;
  return index;
}

function skipList(text: string, start: number, isArgument: boolean): number {
  for (let index = start; ; ) {
    const compoundEnd = skipCompound(text, index, isArgument);
    if (compoundEnd === NOT_PLAIN) return NOT_PLAIN;
    const hasPseudoElement = !isArgument && text.startsWith("::", compoundEnd);
    const end = hasPseudoElement ? skipName(text, compoundEnd + 2) : compoundEnd;
    if (end === NOT_PLAIN || end === index) return NOT_PLAIN;
    if (hasPseudoElement && !pseudoElements.has(text.slice(compoundEnd + 2, end))) return NOT_PLAIN;

    index = skipWhitespace(text, end);
    const code = codeAt(text, index);
    if (code === Char.OpenCurly || code === Char.CloseParen) return index;
    if (hasPseudoElement && code !== Char.Comma) return NOT_PLAIN;
    if (code === Char.Comma || code === Char.GreaterThan || code === Char.Plus || code === Char.Tilde) {
      index = skipWhitespace(text, index + 1);
    } else if (index === end) {
      return NOT_PLAIN;
    }
  }
}

/** Stops before `::`, and may read nothing. */
function skipCompound(text: string, start: number, isArgument: boolean): number {
  const first = codeAt(text, start);
  let index = first === Char.Asterisk ? start + 1 : isIdentStart(first) ? skipName(text, start) : start;
  while (index !== NOT_PLAIN) {
    const code = codeAt(text, index);
    if (code === Char.Point || code === Char.Hash) index = skipName(text, index + 1);
    else if (code === Char.OpenSquare) index = skipAttribute(text, index + 1);
    else if (code !== Char.Colon || codeAt(text, index + 1) === Char.Colon) break;
    else index = skipPseudoClass(text, index + 1, isArgument);
  }
  return index;
}

/** An identifier. Its only escapes are those of one visible character, as in `sm\:flex`. */
function skipName(text: string, start: number): number {
  let index = codeAt(text, start) === Char.Minus ? start + 1 : start;
  if (!isIdentStart(codeAt(text, index))) return NOT_PLAIN;
  for (; ; index++) {
    const code = codeAt(text, index);
    if (isIdentPart(code)) continue;
    if (code !== Char.Backslash) return index;
    const escaped = codeAt(text, ++index);
    if (escaped <= Char.Space || isHexDigit(escaped)) return NOT_PLAIN;
  }
}

function skipPseudoClass(text: string, start: number, isArgument: boolean): number {
  if (!isArgument && text.startsWith("not(", start)) {
    const end = skipList(text, start + "not(".length, true);
    return end !== NOT_PLAIN && codeAt(text, end) === Char.CloseParen ? end + 1 : NOT_PLAIN;
  }
  const end = skipName(text, start);
  return end !== NOT_PLAIN && pseudoClasses.has(text.slice(start, end)) ? end : NOT_PLAIN;
}

/** `name]`, `name=word]` or `name="text"]`. */
function skipAttribute(text: string, start: number): number {
  let index = skipName(text, start);
  if (index !== NOT_PLAIN && codeAt(text, index) === Char.Equals) {
    index = codeAt(text, index + 1) === Char.DoubleQuote ? skipString(text, index + 2) : skipName(text, index + 1);
  }
  return index !== NOT_PLAIN && codeAt(text, index) === Char.CloseSquare ? index + 1 : NOT_PLAIN;
}

function skipString(text: string, start: number): number {
  for (let index = start; ; index++) {
    const code = codeAt(text, index);
    if (code === Char.DoubleQuote) return index + 1;
    if (code < Char.Space || code === Char.Backslash) return NOT_PLAIN;
  }
}
