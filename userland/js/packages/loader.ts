/** Finds and reads the modules that guest code imports or requires. */
import { posix } from "node:path";
import { toJSString } from "../../../libjs/runtime/conversions.ts";
import { createFunction } from "../../../libjs/runtime/define.ts";
import { typeError } from "../../../libjs/runtime/errors.ts";
import {
  createModuleOfValues,
  createSourceModule,
  findModule,
  type ModuleAnswer,
  type ModuleLoader,
  type ModuleRecord,
  registerModule,
} from "../../../libjs/runtime/modules/index.ts";
import { SourceTextModule } from "../../../libjs/runtime/modules/source-module.ts";
import type { JSObject } from "../../../libjs/runtime/objects/object.ts";
import type { Value } from "../../../libjs/runtime/value.ts";
import type { Script } from "../../../libjs/syntax/ast.ts";
import { Source } from "../../../libjs/syntax/source.ts";
import { builtinModule } from "../node/builtin-modules.ts";
import { codedError } from "../node/errors.ts";
import type { Runtime } from "../runtime.ts";
import { CommonJs } from "./commonjs.ts";
import { urlOfDirectory, urlOfFile } from "./file-urls.ts";
import { ModuleFiles } from "./files.ts";
import { declaredFormat, formatOfExtension, parseAny, parseCommonJs } from "./formats.ts";
import { wrapCommonJs } from "./interop.ts";
import { type Importer, Request } from "./request.ts";
import { locateModule, resolveModule } from "./resolver.ts";

type Content =
  | { readonly format: "module"; readonly module: SourceTextModule }
  | { readonly format: "commonjs"; readonly script: Script }
  | { readonly format: "json"; readonly value: Value };

/** A module's name is its real path, or the name of a built-in module. */
export class FileModuleLoader implements ModuleLoader {
  readonly files: ModuleFiles;
  readonly #runtime: Runtime;
  #commonJs: CommonJs | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.files = new ModuleFiles(runtime.system);
  }

  get commonJs(): CommonJs {
    this.#commonJs ??= new CommonJs(this.#runtime, this);
    return this.#commonJs;
  }

  /** `name` is that of a script or a module. */
  #importerNamed(name: string): Importer & { readonly path: string | undefined } {
    const { entries, system } = this.#runtime;
    const entry = entries.find(({ source }) => source.name === name);
    if (entry !== undefined) return { name, path: entry.path, directory: entry.directory };
    if (name.startsWith("/")) return { name, path: name, directory: posix.dirname(name) };
    return { name, path: undefined, directory: system.call("getcwd") };
  }

  resolve(specifier: string, referrer: string): string {
    return resolveModule(this.files, new Request("import", specifier, this.#importerNamed(referrer)));
  }

  load(name: string, type: string | undefined, answer: ModuleAnswer): void {
    if (type !== undefined && type !== "json")
      throw typeError(`Cannot import '${name}': type '${type}' is not supported`);
    answer(name.startsWith("/") ? this.#loadFile(name, type) : this.#loadBuiltin(name));
  }

  #loadFile(path: string, type: "json" | undefined): ModuleRecord {
    const isJsonFile = formatOfExtension(path) === "json";
    if (type === undefined && isJsonFile) {
      throw codedError("TypeError", "ERR_IMPORT_ATTRIBUTE_MISSING", `Importing '${path}' needs with { type: "json" }`);
    }
    const content = type === "json" ? ({ format: type, value: this.files.readJson(path) } as const) : this.read(path);
    if (content.format === "module") return content.module;
    if (content.format === "json") return createModuleOfValues(path, new Map([["default", content.value]]));
    return wrapCommonJs(this.files, content.script.source, () => this.commonJs.load(path, undefined, content.script));
  }

  /** Parses a file in the format that it has. An ES module is made once, whether it is imported or required. */
  read(path: string): Content {
    const known = findModule(path);
    if (known instanceof SourceTextModule) return { format: "module", module: known };
    // The suite's fixtures are modules, even those that import and export nothing.
    const format = this.#runtime.options["use-test262-global"] ? "module" : declaredFormat(this.files, path);
    if (format === "json") return { format, value: this.files.readJson(path) };
    if (format === "addon")
      throw codedError("Error", "ERR_DLOPEN_DISABLED", `Cannot load ${path}: it is a native add-on`);
    const source = new Source(path, this.files.readText(path));
    const asCommonJs = (): Content => ({ format: "commonjs", script: parseCommonJs(source) });
    const asModule = (): Content => {
      const module = createSourceModule(source);
      registerModule(module);
      return { format: "module", module };
    };
    if (format === undefined) return parseAny(asCommonJs, asModule);
    return format === "module" ? asModule() : asCommonJs();
  }

  #loadBuiltin(name: string): ModuleRecord {
    const object = builtinModule(this.#runtime, name);
    const values = new Map<string, Value>([["default", object]]);
    for (const key of object.ownPropertyKeys()) if (typeof key === "string") values.set(key, object.get(key));
    return createModuleOfValues(name, values);
  }

  initializeImportMeta(meta: JSObject, { name }: ModuleRecord): void {
    const importer = this.#importerNamed(name);
    const { path, directory } = importer;
    meta.putOwn("url", (path === undefined ? urlOfDirectory(directory) : urlOfFile(path)).href);
    if (path !== undefined) {
      meta.putOwn("filename", path);
      meta.putOwn("dirname", directory);
    }
    const resolve = (_thisValue: Value, specifier: Value): string => {
      const target = locateModule(this.files, new Request("import", toJSString(specifier), importer));
      return target.startsWith("/") ? urlOfFile(target).href : target;
    };
    meta.putOwn("resolve", createFunction("resolve", 1, resolve));
  }
}
