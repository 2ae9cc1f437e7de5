/** Turns `import` and `export` declarations into a module's tables. https://tc39.es/ecma262/#sec-modules */
import type { Expression, Identifier, ImportAttribute, Module, ModuleRequest, Statement } from "../ast.ts";
import { declaredNames } from "../bound-names.ts";
import { stringOf } from "../lexer/literals.ts";
import { isIdentifier, Token } from "../lexer/tokens.ts";
import { HiddenName, UNANALYZED } from "../scope.ts";
import { parseClassExpression } from "./classes.ts";
import { parseAssignment } from "./expressions.ts";
import { nameAfter } from "./function-names.ts";
import { isAtAsyncFunction, parseFunctionDeclaration } from "./functions.ts";
import { checkIdentifier, createIdentifier, parseBindingIdentifier, parseWord } from "./identifiers.ts";
import type { Parser } from "./parser.ts";
import { parseStatementListItem } from "./statements.ts";
import { declarationKindAt } from "./variables.ts";

interface ExportName {
  readonly name: string;
  readonly start: number;
  readonly isString: boolean;
}

type ModuleTables = Pick<Module, "body" | "imports" | "localExports" | "indirectExports" | "starExports">;

export class ModuleParser {
  private readonly tables: ModuleTables = {
    body: [],
    imports: [],
    localExports: [],
    indirectExports: [],
    starExports: [],
  };
  private readonly requests = new Map<string, ModuleRequest>();
  private readonly exportedNames = new Set<string>();

  constructor(private readonly parser: Parser) {}

  parse(): Module {
    const { parser } = this;
    while (!parser.is(Token.End)) {
      if (parser.eat(Token.Export)) this.parseExport();
      else if (this.isAtImportDeclaration()) this.parseImport();
      else this.tables.body.push(parseStatementListItem(parser));
    }
    this.forwardExportedImports();
    return {
      type: "Module",
      start: 0,
      end: parser.end,
      source: parser.source,
      isStrict: true,
      isAsync: parser.context.usesAwait,
      scope: UNANALYZED,
      activation: UNANALYZED.activation,
      requests: [...this.requests.values()],
      ...this.tables,
    };
  }

  private isAtImportDeclaration(): boolean {
    if (!this.parser.is(Token.Import)) return false;
    const following = this.parser.peek();
    return following !== Token.OpenParen && following !== Token.Dot;
  }

  private parseImport(): void {
    const { parser } = this;
    parser.next();
    const entries: { importName: string | null; local: Identifier }[] = [];
    if (!parser.is(Token.String)) {
      if (isIdentifier(parser.token)) entries.push({ importName: "default", local: parseBindingIdentifier(parser) });
      if (entries.length === 0 || parser.eat(Token.Comma)) {
        if (parser.eat(Token.Star)) {
          parser.expectWord("as");
          entries.push({ importName: null, local: parseBindingIdentifier(parser) });
        } else {
          this.parseBracedList(() => entries.push(this.parseImportSpecifier()));
        }
      }
      parser.expectWord("from");
    }
    const request = this.parseRequest();
    for (const entry of entries) this.tables.imports.push({ request, ...entry });
  }

  private parseImportSpecifier(): { importName: string; local: Identifier } {
    const { parser } = this;
    const following = parser.peek();
    if (following === Token.Comma || following === Token.CloseBrace) {
      const local = parseBindingIdentifier(parser);
      return { importName: local.name, local };
    }
    const importName = this.parseExportName().name;
    parser.expectWord("as");
    return { importName, local: parseBindingIdentifier(parser) };
  }

  private parseBracedList(parseItem: () => void): void {
    this.parser.expect(Token.OpenBrace);
    while (!this.parser.eat(Token.CloseBrace)) {
      parseItem();
      this.parser.expectCommaUnless(Token.CloseBrace);
    }
  }

  private parseString(): string {
    const { parser } = this;
    if (!parser.is(Token.String)) parser.unexpected();
    parser.checkLegacyLiteral();
    const value = stringOf(parser);
    parser.next();
    return value;
  }

  private parseExportName(): ExportName {
    const { start } = this.parser;
    const isString = this.parser.is(Token.String);
    const name = isString ? this.parseString() : parseWord(this.parser);
    if (!name.isWellFormed()) this.parser.fail("Invalid module export name: contains unpaired surrogate", start);
    return { name, start, isString };
  }

  /** Parses from the specifier to the end of the declaration. */
  private parseRequest(): ModuleRequest {
    const { parser } = this;
    const { start } = parser;
    const specifier = this.parseString();
    const attributes = parser.eat(Token.With) ? this.parseAttributes() : [];
    parser.expectSemicolon();
    const identity = JSON.stringify([specifier, attributes]);
    const request = this.requests.get(identity) ?? { specifier, attributes, start };
    this.requests.set(identity, request);
    return request;
  }

  private parseAttributes(): ImportAttribute[] {
    const { parser } = this;
    const attributes = new Map<string, string>();
    this.parseBracedList(() => {
      const { start } = parser;
      const key = parser.is(Token.String) ? this.parseString() : parseWord(parser);
      if (attributes.has(key)) parser.fail(`Import attribute has duplicate key '${key}'`, start);
      parser.expect(Token.Colon);
      attributes.set(key, this.parseString());
    });
    return Array.from(attributes, ([key, value]) => ({ key, value })).sort((a, b) => (a.key < b.key ? -1 : 1));
  }

  private claimExportName(name: string, start: number): string {
    if (this.exportedNames.has(name)) this.parser.fail(`Duplicate export of '${name}'`, start);
    this.exportedNames.add(name);
    return name;
  }

  private exportLocal(exportName: string, { name, start }: Pick<Identifier, "name" | "start">): void {
    const local = createIdentifier(name, start, start + name.length);
    this.tables.localExports.push({ exportName: this.claimExportName(exportName, start), local });
  }

  private exportIndirect({ name, start }: ExportName, request: ModuleRequest, importName: string | null): void {
    this.tables.indirectExports.push({ exportName: this.claimExportName(name, start), request, importName, start });
  }

  private parseExport(): void {
    const { parser } = this;
    if (parser.eat(Token.Star)) {
      const alias = parser.eatWord("as") ? this.parseExportName() : null;
      parser.expectWord("from");
      if (alias === null) this.tables.starExports.push(this.parseRequest());
      else this.exportIndirect(alias, this.parseRequest(), null);
    } else if (parser.is(Token.OpenBrace)) {
      this.parseExportList();
    } else if (parser.eat(Token.Default)) {
      const declaration = this.parseDefaultExport();
      this.tables.body.push(declaration);
      for (const local of declaredNames(declaration)) this.exportLocal("default", local);
    } else {
      const kind = declarationKindAt(parser);
      const isVariable = kind === "var" || kind === "let" || kind === "const";
      if (!isVariable && !parser.is(Token.Class) && !this.isAtFunction()) parser.unexpected();
      const declaration = parseStatementListItem(parser);
      this.tables.body.push(declaration);
      for (const local of declaredNames(declaration)) this.exportLocal(local.name, local);
    }
  }

  private isAtFunction(): boolean {
    return this.parser.is(Token.Function) || isAtAsyncFunction(this.parser);
  }

  private parseExportList(): void {
    const { parser } = this;
    const specifiers: { inner: ExportName; outer: ExportName }[] = [];
    this.parseBracedList(() => {
      const inner = this.parseExportName();
      specifiers.push({ inner, outer: parser.eatWord("as") ? this.parseExportName() : inner });
    });
    if (parser.eatWord("from")) {
      const request = this.parseRequest();
      for (const { inner, outer } of specifiers) this.exportIndirect(outer, request, inner.name);
      return;
    }
    for (const { inner, outer } of specifiers) {
      if (inner.isString) parser.fail("Invalid module export name without 'from' clause", inner.start);
      checkIdentifier(parser, inner.name, inner.start);
      this.exportLocal(outer.name, inner);
    }
    parser.expectSemicolon();
  }

  private parseDefaultExport(): Statement {
    const { parser } = this;
    if (this.isAtFunction()) return parseFunctionDeclaration(parser, true);
    if (parser.is(Token.Class)) {
      const node = parseClassExpression(parser);
      return node.id === null ? declareDefaultExport(node) : { ...node, type: "ClassDeclaration", id: node.id };
    }
    const value = parseAssignment(parser);
    parser.expectSemicolon();
    return declareDefaultExport(value);
  }

  /** `import { a } from "m"; export { a }` means the same as `export { a } from "m"`. */
  private forwardExportedImports(): void {
    const { imports, localExports, indirectExports } = this.tables;
    const importsByName = new Map(imports.map(entry => [entry.local.name, entry]));
    for (const entry of localExports.splice(0)) {
      const imported = importsByName.get(entry.local.name);
      if (imported === undefined) {
        localExports.push(entry);
      } else {
        const { request, importName } = imported;
        indirectExports.push({ exportName: entry.exportName, request, importName, start: entry.local.start });
      }
    }
  }
}

function declareDefaultExport(init: Expression): Statement {
  nameAfter(init, "default");
  const { start, end } = init;
  const id = createIdentifier(HiddenName.DefaultExport, start, start);
  const declarations = [{ type: "VariableDeclarator", start, end, id, init } as const];
  return { type: "VariableDeclaration", start, end, kind: "const", declarations };
}
