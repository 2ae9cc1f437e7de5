/** `require` and `module`: https://nodejs.org/api/modules.html */
import { posix } from "node:path";
import { attempt, ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { createFunction } from "../../../libjs/runtime/define.ts";
import { runScript } from "../../../libjs/runtime/language/programs.ts";
import { createArrayFromList } from "../../../libjs/runtime/objects/array.ts";
import { Attributes } from "../../../libjs/runtime/objects/descriptor.ts";
import type { JSObject } from "../../../libjs/runtime/objects/object.ts";
import { createObject } from "../../../libjs/runtime/objects/plain-object.ts";
import { call, createListFromArrayLike, getV } from "../../../libjs/runtime/operations.ts";
import { isObject, type Value } from "../../../libjs/runtime/value.ts";
import type { Script } from "../../../libjs/syntax/ast.ts";
import type { Entry } from "../entries.ts";
import { builtinModule } from "../node/builtin-modules.ts";
import { option, requireString, toGuest } from "../node/data.ts";
import { invalidValue } from "../node/errors.ts";
import type { Runtime } from "../runtime.ts";
import { requireEsModule } from "./interop.ts";
import type { FileModuleLoader } from "./loader.ts";
import { type Importer, Request } from "./request.ts";
import { nodeModulesPaths, resolveModule } from "./resolver.ts";

export class CommonJs {
  readonly #runtime: Runtime;
  readonly #loader: FileModuleLoader;
  /** `require.cache`. It is the only record of what has run, so a program that deletes an entry runs the file again. */
  readonly #cache = createObject(null);
  #main: JSObject | undefined;

  constructor(runtime: Runtime, loader: FileModuleLoader) {
    this.#runtime = runtime;
    this.#loader = loader;
    // Packages that are written for Node expect this name. A program that loads no CommonJS never sees it.
    const { globalObject } = runtime.realm;
    if (!globalObject.hasOwnProperty("global")) globalObject.createDataProperty("global", globalObject);
  }

  runMain(script: Script, { source, directory, path = source.name }: Entry): void {
    const importer = { name: source.name, directory };
    const module = this.#createModule(path, null, importer);
    this.#fill(path, module, () => this.#run(script, module, path, directory));
  }

  /** Its `module.exports`. In a cycle, that is as far as the module has got. `script` saves parsing the file again. */
  load(path: string, parent?: JSObject, script?: Script): Value {
    const cached = this.#cache.get(path);
    if (isObject(cached)) return cached.get("exports");
    const directory = posix.dirname(path);
    const module = this.#createModule(path, parent, { name: path, directory });
    const siblings = parent?.get("children");
    this.#fill(path, module, () => {
      const content = script === undefined ? this.#loader.read(path) : ({ format: "commonjs", script } as const);
      if (content.format === "commonjs") this.#run(content.script, module, path, directory);
      else module.set("exports", content.format === "json" ? content.value : requireEsModule(content.module));
    });
    if (isObject(siblings)) call(getV(siblings, "push"), siblings, module);
    return module.get("exports");
  }

  /** `parent` is null for the main module, and undefined for one that an ES module imports. */
  #createModule(path: string, parent: JSObject | null | undefined, importer: Importer): JSObject {
    const module = createObject();
    if (parent === null) this.#main = module;
    module.putOwn("id", parent === null ? "." : path);
    module.putOwn("path", importer.directory);
    module.putOwn("exports", createObject());
    module.putOwn("filename", path);
    module.putOwn("loaded", false);
    module.putOwn("children", createArrayFromList([]));
    module.putOwn("paths", toGuest(nodeModulesPaths(importer.directory)));
    module.putOwn("parent", parent, Attributes.Method);
    module.putOwn("require", this.createRequire(importer, module), Attributes.Method);
    return module;
  }

  /** A module that throws is forgotten, so that it can be tried again. */
  #fill(path: string, module: JSObject, fill: () => void): void {
    this.#cache.set(path, module);
    const failure = attempt(fill);
    if (failure instanceof ThrowCompletion) {
      this.#cache.delete(path);
      throw failure;
    }
    module.set("loaded", true);
  }

  #run(script: Script, module: JSObject, path: string, directory: string): void {
    const exports = module.get("exports");
    call(runScript(script), exports, exports, module.get("require"), module, path, directory);
  }

  #resolve(given: Value, importer: Importer): string {
    const specifier = requireString(given, "id");
    if (specifier === "") throw invalidValue("id", "''");
    return resolveModule(this.#loader.files, new Request("require", specifier, importer));
  }

  /** `require.resolve`, whose `paths` option replaces the folder that the search starts from. */
  #resolveWithOptions(specifier: Value, options: Value, importer: Importer): string {
    const paths = option(options, "paths");
    const starts = paths === undefined ? [importer.directory] : createListFromArrayLike(paths);
    let failure: unknown = invalidValue("options.paths", "[]");
    for (const start of starts) {
      const directory = posix.resolve(this.#runtime.system.call("getcwd"), requireString(start, "options.paths"));
      const found = attempt(() => this.#resolve(specifier, { name: importer.name, directory }));
      if (typeof found === "string") return found.startsWith("/") ? found : requireString(specifier, "id");
      failure = found;
    }
    throw failure;
  }

  createRequire(importer: Importer, parent?: JSObject): JSObject {
    const require = createFunction("require", 1, (_, specifier) => {
      const name = this.#resolve(specifier, importer);
      return name.startsWith("/") ? this.load(name, parent) : builtinModule(this.#runtime, name);
    });
    const resolve = createFunction("resolve", 2, (_, specifier, options) =>
      this.#resolveWithOptions(specifier, options, importer),
    );
    require.putOwn("resolve", resolve);
    require.putOwn("main", this.#main);
    require.putOwn("cache", this.#cache);
    return require;
  }
}
