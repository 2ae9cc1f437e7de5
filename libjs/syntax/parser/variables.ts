/** `var`, `let`, `const` and `using`. https://tc39.es/ecma262/#sec-declarations-and-the-variable-statement */
import type { DeclarationKind, VariableDeclaration, VariableDeclarator } from "../ast.ts";
import { boundNames } from "../bound-names.ts";
import { isIdentifier, Token } from "../lexer/tokens.ts";
import { parseAssignment } from "./expressions.ts";
import { nameAfter } from "./function-names.ts";
import { parseBindingIdentifier } from "./identifiers.ts";
import { type Parser, trimmed } from "./parser.ts";
import { parseBindingTarget } from "./patterns.ts";

/** The kind of variable declaration that starts here, if one does. `let`, `using` and `await` may start expressions. */
export function declarationKindAt(parser: Parser): DeclarationKind | null {
  switch (parser.token) {
    case Token.Var:
      return "var";
    case Token.Const:
      return "const";
    case Token.Let: {
      const following = parser.peek();
      return isIdentifier(following) || following === Token.OpenBracket || following === Token.OpenBrace ? "let" : null;
    }
    case Token.Using:
      return isIdentifier(parser.peek(true)) ? "using" : null;
    case Token.Await:
      if (!parser.context.isAsync || parser.peek(true) !== Token.Using) return null;
      return isIdentifier(parser.peek(true, 2)) ? "await using" : null;
    default:
      return null;
  }
}

export function parseVariableStatement(parser: Parser, kind: DeclarationKind): VariableDeclaration {
  const declaration = parseVariableDeclaration(parser, kind, true);
  checkInitializers(parser, declaration);
  parser.expectSemicolon();
  declaration.end = parser.previousEnd;
  return declaration;
}

export function parseVariableDeclaration(
  parser: Parser,
  kind: DeclarationKind,
  allowsIn: boolean,
): VariableDeclaration {
  const { start } = parser;
  if (kind === "await using") {
    parser.context.usesAwait = true;
    parser.next();
  }
  parser.next();
  const declarations: VariableDeclarator[] = [];
  do declarations.push(parseDeclarator(parser, kind, allowsIn));
  while (parser.eat(Token.Comma));
  return { type: "VariableDeclaration", start, end: parser.previousEnd, kind, declarations: trimmed(declarations) };
}

function parseDeclarator(parser: Parser, kind: DeclarationKind, allowsIn: boolean): VariableDeclarator {
  const id = kind === "using" || kind === "await using" ? parseBindingIdentifier(parser) : parseBindingTarget(parser);
  if (kind !== "var" && !parser.isStrict && (id.type !== "Identifier" || id.name === "let")) {
    for (const { name, start } of boundNames(id)) {
      if (name === "let") parser.fail("let is disallowed as a lexically bound name", start);
    }
  }
  const init = parser.eat(Token.Assign) ? parseAssignment(parser, allowsIn) : null;
  if (init !== null && id.type === "Identifier") nameAfter(init, id.name);
  return { type: "VariableDeclarator", start: id.start, end: parser.previousEnd, id, init };
}

export function checkInitializers(parser: Parser, { kind, declarations }: VariableDeclaration): void {
  for (const { id, init } of declarations) {
    if (init !== null || (id.type === "Identifier" && (kind === "var" || kind === "let"))) continue;
    const message = `Missing initializer in ${id.type === "Identifier" ? kind : "destructuring"} declaration`;
    parser.fail(message, id.start, parser.is(Token.End));
  }
}
