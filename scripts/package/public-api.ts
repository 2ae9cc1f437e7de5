/** Lists all that the package promises: its exports, the types that they lead to, and its commands' flags. */
import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import ts from "typescript5";
import { ENTRIES } from "./entries.ts";

export interface PublicApi {
  /** The text of each file in api/. */
  readonly listings: Record<string, string>;
  /** The exports that have no doc comment. */
  readonly undocumented: string[];
  /** What the compiler finds wrong with the declarations, as in a project that checks its libraries. */
  readonly errors: string[];
}

const HEADING = "// Written by `npm run public-api`. A line that goes, or changes, may break a user's code.\n";

function isHidden(node: ts.Node): boolean {
  if (!ts.isClassElement(node)) return false;
  const flags = ts.getCombinedModifierFlags(node);
  return (flags & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0 || node.name?.getText() === "#private";
}

class Lister {
  private readonly checker: ts.TypeChecker;
  private readonly printer = ts.createPrinter({ removeComments: true });

  constructor(
    private readonly program: ts.Program,
    private readonly typesFolder: string,
  ) {
    this.checker = program.getTypeChecker();
  }

  exportsOf(path: string): ts.Symbol[] {
    const module = this.checker.getSymbolAtLocation(this.program.getSourceFile(path) as ts.SourceFile) as ts.Symbol;
    return this.checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  isDocumented(symbol: ts.Symbol): boolean {
    return this.declarationsOf(symbol).some(node => ts.getJSDocCommentsAndTags(node).length > 0);
  }

  list(exported: readonly ts.Symbol[]): string {
    const declarations = new Set(exported.flatMap(symbol => this.declarationsOf(symbol)));
    const collect = (node: ts.Node): void => {
      if (isHidden(node)) return;
      const symbol = ts.isIdentifier(node) ? this.checker.getSymbolAtLocation(node) : undefined;
      for (const declaration of symbol ? this.declarationsOf(symbol) : []) declarations.add(declaration);
      ts.forEachChild(node, collect);
    };
    for (const declaration of declarations) collect(declaration);
    const names = exported.map(symbol => `  ${this.isValue(symbol) ? "" : "type "}${symbol.name},\n`);
    const texts = [...declarations].map(node => [ts.getNameOfDeclaration(node)?.getText(), this.print(node)]);
    return `export {\n${names.join("")}};\n\n${texts
      .sort()
      .map(([, text]) => text)
      .join("\n\n")}\n`;
  }

  private isValue(symbol: ts.Symbol): boolean {
    const isTypeOnly = symbol.declarations?.some(ts.isTypeOnlyExportDeclaration);
    return !isTypeOnly && (this.resolve(symbol).flags & ts.SymbolFlags.Value) !== 0;
  }

  private resolve(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** Those at the top of one of our own files. */
  private declarationsOf(symbol: ts.Symbol): ts.Declaration[] {
    return (this.resolve(symbol).declarations ?? []).filter(
      node =>
        (ts.isVariableDeclaration(node) || (node.parent && ts.isSourceFile(node.parent))) &&
        resolve(node.getSourceFile().fileName).startsWith(this.typesFolder),
    );
  }

  /** Without comments, hidden members, or the paths that the source happens to have. */
  private print(node: ts.Node): string {
    const hide: ts.TransformerFactory<ts.Node> = context => {
      const visit = (each: ts.Node): ts.Node | undefined =>
        isHidden(each) ? undefined : ts.visitEachChild(each, visit, context);
      return root => visit(root) as ts.Node;
    };
    const [shown] = ts.transform(ts.isVariableDeclaration(node) ? node.parent.parent : node, [hide]).transformed;
    const text = this.printer.printNode(ts.EmitHint.Unspecified, shown, node.getSourceFile());
    return text.replace(/^(?:export )?(?:declare )?|import\("[^"]*"\)\./g, "");
  }
}

/** The usage line and the flags of a command, and then of each of its subcommands. Descriptions may change freely. */
function listFlags(folder: string, [bin, ...words]: readonly string[]): string {
  const help = execFileSync(process.execPath, [join(folder, "bin", `${bin}.js`), ...words, "--help"], {
    encoding: "utf8",
  });
  const flags = help
    .slice(help.indexOf("\nOptions:"))
    .split(/\n(?= {2,6}-)/)
    .slice(1)
    .map(text => {
      const facts = text
        .replace(/\s+/g, " ")
        .match(/\[(?:boolean|string|number|array|count|choices:|default:)[^\]]*\]/g);
      return `  ${[/(?:-\w, )?--?[\w-]+/.exec(text)?.[0], ...(facts ?? [])].join(" ")}\n`;
    });
  const subcommands = words.length > 0 ? [] : [...help.matchAll(new RegExp(`^  ${bin} (\\S+)`, "gm"))];
  const usage = help.split("\n\n")[0].replace(/\s+/g, " ");
  return [`${usage}\n${flags.sort().join("")}`, ...subcommands.map(([, name]) => listFlags(folder, [bin, name]))].join(
    "\n",
  );
}

/** `folder` holds the built package, and `typeRoots` Node's types. */
export function describePublicApi(folder: string, typeRoots?: string[]): PublicApi {
  const pathOf = (name: string): string => resolve(folder, `dist/${name}.d.ts`);
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2022.d.ts"],
    types: ["node"],
    typeRoots,
  };
  const program = ts.createProgram(
    ENTRIES.map(({ name }) => pathOf(name)),
    options,
  );
  const typesFolder = resolve(folder, "dist/types");
  const lister = new Lister(program, typesFolder);
  const listings: Record<string, string> = {};
  const undocumented: string[] = [];
  for (const { name, specifier } of ENTRIES) {
    const exported = lister.exportsOf(pathOf(name));
    listings[`${name}.txt`] = `${HEADING}// ${specifier}\n\n${lister.list(exported)}`;
    undocumented.push(...exported.filter(symbol => !lister.isDocumented(symbol)).map(symbol => symbol.name));
  }
  listings["commands.txt"] = [HEADING, ...["js", "css-parse", "bellglass"].map(bin => listFlags(folder, [bin]))].join(
    "\n",
  );
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => resolve(fileName).startsWith(typesFolder))
    .flatMap(file => program.getSemanticDiagnostics(file))
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
  return { listings, undocumented, errors };
}
