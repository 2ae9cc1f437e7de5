/** Decides which functions are left out of the tree for now. */
import { FunctionKind, type FunctionNode } from "../ast.ts";
import { Char, isWordPart } from "../lexer/characters.ts";
import { type SkimmedFunction, SkimmedText } from "../skimmer/skimmed.ts";
import { Skimmer } from "../skimmer/skimmer.ts";
import { MAX_NESTING_DEPTH, type Parser } from "./parser.ts";

/** Starts at `FunctionHead.start`. Moves past the function, or stays where it is and returns null. */
export function skipFunction(parser: Parser, node: FunctionNode): SkimmedFunction | null {
  const { start } = parser;
  const known = parser.skimmed?.byStart.get(start);
  if (known !== undefined) {
    if (!suits(parser, known, node)) return null;
    parser.seek(known.end);
    return known;
  }
  if (!parser.skipsBodies || parser.isRereading || isAboutToBeCalled(parser, node)) return null;
  parser.skimmed ??= new SkimmedText(parser);
  parser.skimmer ??= new Skimmer(parser, parser.skimmed);
  const skimmed = parser.skimmer.skim(node);
  if (skimmed !== null && suits(parser, skimmed, node)) return skimmed;
  parser.seek(start);
  return null;
}

/** A guess: it follows `!`, or a parenthesis that is no call's. To skip such a function is only to read it twice. */
function isAboutToBeCalled({ codes }: Parser, { start }: FunctionNode): boolean {
  if (start === 0) return false;
  if (codes[start - 1] !== Char.OpenParen) return codes[start - 1] === Char.Exclamation;
  const before = start > 1 ? codes[start - 2] : Char.Space;
  return !isWordPart(before) && before !== Char.CloseParen && before !== Char.CloseBracket;
}

/** The checks that depend on where the function stands. */
function suits({ depth }: Parser, skimmed: SkimmedFunction, { kind }: FunctionNode): boolean {
  if (depth + skimmed.levels > MAX_NESTING_DEPTH) return false;
  // What `arguments` may mean in an arrow function depends on the code around it.
  if (kind === FunctionKind.Arrow) return !skimmed.mayUse("arguments");
  if (kind === FunctionKind.Getter) return skimmed.takesExactly(0);
  return kind !== FunctionKind.Setter || skimmed.takesExactly(1);
}
