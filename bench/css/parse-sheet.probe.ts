/** Prints the warm time in which the named parser reads a package's style sheet. Only that parser is loaded. */
import type { Declaration } from "css-tree";
import { warmMilliseconds } from "../harness/clock.ts";
import { readPackageFile } from "../harness/package-files.ts";
import { loadCssLibrary } from "./library.ts";

/** `rejected` counts what validation found, if there is any. */
type Parse = (text: string) => { tree: unknown; rejected?: number };

async function loadBellglass(): Promise<Parse> {
  const { parseStyleSheet } = await loadCssLibrary();
  return text => {
    const { sheet, diagnostics } = parseStyleSheet(text);
    return { tree: sheet, rejected: diagnostics.length };
  };
}

/** With `isSparing` it leaves out what it cannot match, for which it would build an Error, and what it has matched before. */
async function loadCssTree(isSparing: boolean): Promise<Parse> {
  const { parse, walk, generate, lexer } = await import("css-tree");
  return text => {
    const tree = parse(text);
    const seen = new Set<string>();
    let rejected = 0;
    const isNeedless = (node: Declaration): boolean => {
      if (node.property.startsWith("--")) return true;
      const source = generate(node);
      if (seen.has(source)) return true;
      seen.add(source);
      return source.includes("var(");
    };
    walk(tree, {
      visit: "Declaration",
      enter: node => {
        if (!(isSparing && isNeedless(node)) && lexer.matchDeclaration(node).error) rejected++;
      },
    });
    return { tree, rejected };
  };
}

async function loadPostcss(): Promise<Parse> {
  const { parse } = await import("postcss");
  return text => ({ tree: parse(text, { map: false }) });
}

const PARSERS: Readonly<Record<string, () => Promise<Parse>>> = {
  bellglass: loadBellglass,
  "css-tree": () => loadCssTree(false),
  "css-tree-sparing": () => loadCssTree(true),
  postcss: loadPostcss,
};

const [name, path] = process.argv.slice(2);
const parse = await PARSERS[name]();
const sheet = readPackageFile(path);

const { rejected } = parse(sheet);
if (rejected !== undefined && parse(`${sheet}\na { color: 1px }`).rejected !== rejected + 1) {
  throw new Error(`${name} did not find an invalid value while it parsed`);
}
console.log(warmMilliseconds(round => `${sheet}\na { order: ${round} }`, parse));
