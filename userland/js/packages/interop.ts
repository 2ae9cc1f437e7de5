/** Where ES modules and CommonJS meet. */
import { createRequire } from "node:module";
import { posix } from "node:path";
import type { Exports } from "cjs-module-lexer";
import { attempt, ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { PromiseState, whenSettled } from "../../../libjs/runtime/coroutines/promise.ts";
import { chargeFuel } from "../../../libjs/runtime/machine.ts";
import {
  evaluateModule,
  getModuleNamespace,
  linkModule,
  loadRequestedModules,
  type ModuleRecord,
  SyntheticModule,
} from "../../../libjs/runtime/modules/index.ts";
import { isObject, keyFromString, type Value } from "../../../libjs/runtime/value.ts";
import type { Source } from "../../../libjs/syntax/source.ts";
import { codedError } from "../node/errors.ts";
import type { ModuleFiles } from "./files.ts";
import { formatOfExtension } from "./formats.ts";
import { Request } from "./request.ts";
import { resolveModule } from "./resolver.ts";

/** Node uses this lexer too, so the two find the same names. It is loaded on first use, to keep start-up short. */
function lexExports(text: string): Exports {
  const lexer: { parse(text: string): Exports } = createRequire(import.meta.resolve("#dist/kernel.js"))(
    "cjs-module-lexer",
  );
  chargeFuel(text.length / 4);
  try {
    return lexer.parse(text);
  } catch {
    return { exports: [], reexports: [] }; // What it cannot read has only a default export.
  }
}

/** The names that a file assigns to `exports`, and those of each file whose exports it passes on. */
function findExportNames(files: ModuleFiles, source: Source): Set<string> {
  const names = new Set<string>();
  const paths = new Set([source.name]);
  for (const path of paths) {
    const { exports, reexports } = lexExports(path === source.name ? source.text : files.readText(path));
    for (const name of exports) names.add(name);
    for (const specifier of reexports) {
      const request = new Request("require", specifier, { name: path, directory: posix.dirname(path) });
      const found = attempt(() => resolveModule(files, request));
      if (typeof found !== "string" || !found.startsWith("/")) continue;
      if ((formatOfExtension(found) ?? "commonjs") === "commonjs") paths.add(found);
    }
  }
  return names;
}

/** https://nodejs.org/api/esm.html#commonjs-namespaces. `load` runs the file, in its turn among the imports. */
export function wrapCommonJs(files: ModuleFiles, source: Source, load: () => Value): ModuleRecord {
  const names = findExportNames(files, source).add("default");
  return new SyntheticModule(source.name, names, module => {
    const exports = load();
    for (const name of names) {
      const key = keyFromString(name);
      if (name === "default" || !isObject(exports) || !exports.hasOwnProperty(key)) continue;
      const value = attempt(() => exports.get(key));
      if (!(value instanceof ThrowCompletion)) module.setExport(name, value);
    }
    module.setExport("default", exports);
  });
}

function refuseTopLevelAwait(root: ModuleRecord): void {
  const modules = new Set([root]);
  for (const module of modules) {
    chargeFuel(1 + module.dependencies.length);
    if (module.hasTopLevelAwait) {
      const reason = `${module.name} has a top-level await; use import() instead`;
      throw codedError("Error", "ERR_REQUIRE_ASYNC_MODULE", `Cannot require ${root.name}: ${reason}`);
    }
    for (const dependency of module.dependencies) modules.add(dependency);
  }
}

/** A namespace with the same live exports and `__esModule`, by which compiled importers find the default one. */
function markAsEsModule(module: ModuleRecord): Value {
  const facade = new SyntheticModule(module.name, ["__esModule"], () => undefined);
  facade.setExport("__esModule", true);
  for (const importName of module.getExportedNames()) facade.exports.set(importName, { module, importName });
  return getModuleNamespace(facade);
}

/** https://nodejs.org/api/modules.html#loading-ecmascript-modules-using-require */
export function requireEsModule(module: ModuleRecord): Value {
  let failure: ThrowCompletion | undefined;
  loadRequestedModules(module, loadFailure => {
    failure = loadFailure; // Files are read at once, so this has run by the next statement.
  });
  if (failure !== undefined) throw failure;
  refuseTopLevelAwait(module);
  linkModule(module);
  const promise = evaluateModule(module);
  whenSettled(
    promise,
    () => undefined,
    () => undefined, // The caller of `require` gets the error.
  );
  if (promise.state === PromiseState.Rejected) throw new ThrowCompletion(promise.result);
  const namespace = getModuleNamespace(module);
  if (namespace.hasProperty("module.exports")) return namespace.get("module.exports");
  return namespace.hasProperty("default") && !namespace.hasProperty("__esModule") ? markAsEsModule(module) : namespace;
}
