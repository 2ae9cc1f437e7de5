/**
 * How a program that the command line names is run. Node takes every such file for a module of one kind or the other.
 * `js` takes it for a plain script, unless as a script it could only fail.
 */
import { parseAsGuest } from "../../../libjs/runtime/language/programs.ts";
import { chargeFuel } from "../../../libjs/runtime/machine.ts";
import { createSourceModule } from "../../../libjs/runtime/modules/index.ts";
import type { SourceTextModule } from "../../../libjs/runtime/modules/source-module.ts";
import type { Expression, FunctionNode, Script, Statement } from "../../../libjs/syntax/ast.ts";
import { completeFunction, parseScript } from "../../../libjs/syntax/index.ts";
import type { Entry } from "../entries.ts";
import type { Runtime } from "../runtime.ts";
import { COMMONJS_NAMES, formatOfExtension, parseAny, parseCommonJs } from "./formats.ts";

export type ParsedEntry =
  | { readonly format: "module"; readonly module: SourceTextModule }
  | { readonly format: "script" | "commonjs"; readonly script: Script };

const TYPE_TEST = /\btypeof[\s(]*(require|module|exports|__filename|__dirname)\b/;

type Node = Statement | Expression;

/** What runs only under a condition, or when it is called. */
const MAY_NOT_RUN = /Function|Class|Conditional|Logical|If|Switch|Try|For|While/;

function mentionsAny({ skipped }: FunctionNode, names: readonly string[]): boolean {
  return skipped !== null && names.some(name => skipped.mayUse(name));
}

/** Whether the tree reads one of these globals other than by `typeof`, outside the nodes that are skipped. */
function readsGlobal(script: Script, names: readonly string[], isSkipped: (node: Node) => boolean): boolean {
  const pending: object[] = [script.body];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    chargeFuel(2);
    const node = next as Node;
    if (node.type === "Identifier") {
      if (node.binding === null && names.includes(node.name)) return true;
    } else if (node.type !== "UnaryExpression" || node.operator !== "typeof" || node.argument.type !== "Identifier") {
      if (node.type !== undefined && isSkipped(node)) continue;
      if ("skipped" in node && mentionsAny(node, names)) completeFunction(node);
      // Scopes and bindings, which lead back into the tree, have no `type`.
      for (const child of Object.values(next))
        if (Array.isArray(child) || child?.type !== undefined) pending.push(child);
    }
  }
  return false;
}

/** It uses a name of CommonJS that nothing defines, and either does so for certain or never tests for one. */
function needsCommonJs({ realm }: Runtime, script: Script): boolean {
  const { text } = script.source;
  const declared = Object.values(script.declarations).flat();
  const names = COMMONJS_NAMES.filter(
    name => text.includes(name) && !declared.includes(name) && !realm.globalObject.hasProperty(name),
  );
  if (names.length === 0) return false;
  const hasTypeTest = TYPE_TEST.test(text);
  return readsGlobal(script, names, node => hasTypeTest && MAY_NOT_RUN.test(node.type));
}

export function parseEntry(runtime: Runtime, entry: Entry): ParsedEntry {
  const { source, path } = entry;
  const asModule = (): ParsedEntry => ({ format: "module", module: createSourceModule(source, path) });
  const asCommonJs = (): ParsedEntry => ({ format: "commonjs", script: parseCommonJs(source) });
  const parse = (): Script => parseAsGuest(options => parseScript(source, options));
  if (entry.isModule) return asModule();
  if (formatOfExtension(source.name) === "commonjs") return asCommonJs();
  // A conformance test that is not a valid script must fail as one.
  if (runtime.options["use-test262-global"]) return { format: "script", script: parse() };
  const asScript = (): ParsedEntry => {
    const script = parse();
    // The files after it may need its globals.
    const isLast = entry === runtime.entries.at(-1);
    return isLast && needsCommonJs(runtime, script) ? asCommonJs() : { format: "script", script };
  };
  return path === undefined ? asScript() : parseAny(asScript, asModule, asCommonJs);
}
