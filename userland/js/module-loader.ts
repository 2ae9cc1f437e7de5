/** Finds and reads the modules that guest code imports. */
import { fileURLToPath, pathToFileURL } from "node:url";
import { SystemError } from "../../kernel-host/abi/errno.ts";
import { JsonParser } from "../../libjs/builtins/json/parser.ts";
import { attempt, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { toJSString } from "../../libjs/runtime/conversions.ts";
import { createFunction } from "../../libjs/runtime/define.ts";
import { syntaxError, typeError } from "../../libjs/runtime/errors.ts";
import {
  createModuleOfValues,
  createSourceModule,
  type ModuleAnswer,
  type ModuleLoader,
  type ModuleRecord,
} from "../../libjs/runtime/modules/index.ts";
import { peek } from "../../libjs/runtime/objects/error.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import { Source } from "../../libjs/syntax/source.ts";
import { DecodingError, decodeSource } from "../text/decode-source.ts";
import { builtinModule, builtinModuleName } from "./node/builtin-modules.ts";
import { codedError, explain } from "./node/errors.ts";
import type { Runtime } from "./runtime.ts";

const PATH_SPECIFIER = /^(\.{0,2}\/|\.{1,2}$|file:)/;

/** Paths inside the kernel are POSIX paths on every host. */
const POSIX = { windows: false };

/** A module's name is its real path, or the name of a built-in module. */
export class FileModuleLoader implements ModuleLoader {
  readonly #runtime: Runtime;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  resolve(specifier: string, referrer: string): string {
    const builtin = builtinModuleName(specifier);
    if (builtin !== undefined) return builtin;
    const what = `'${specifier}'${referrer && ` from ${referrer}`}`;
    if (!PATH_SPECIFIER.test(specifier)) {
      throw codedError("Error", "ERR_MODULE_NOT_FOUND", `Cannot import ${what}: it is neither a path nor built in`);
    }
    const path = this.#pathOf(specifier, referrer);
    return this.#reading(what, () => this.#runtime.system.call("realpath", path));
  }

  #pathOf(specifier: string, referrer: string): string {
    try {
      return fileURLToPath(new URL(specifier, this.#urlOf(referrer)), POSIX);
    } catch {
      throw codedError("TypeError", "ERR_INVALID_MODULE_SPECIFIER", `'${specifier}' is not the URL of a file`);
    }
  }

  /** Code that has no file is taken to be in the working directory. */
  #urlOf(name: string): URL {
    const { entries, system } = this.#runtime;
    const entry = entries.find(({ source }) => source.name === name);
    if (entry === undefined && name.startsWith("/")) return pathToFileURL(name, POSIX);
    return pathToFileURL(entry?.path ?? `${entry?.directory ?? system.call("getcwd")}/`, POSIX);
  }

  #reading<Result>(what: string, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      if (error instanceof DecodingError)
        throw syntaxError(`Cannot import ${what}: line ${error.line}: ${error.message}`);
      if (!(error instanceof SystemError)) throw error;
      const code = error.code === "ENOENT" ? "ERR_MODULE_NOT_FOUND" : error.code;
      throw codedError("Error", code, `Cannot import ${what}: ${explain(error)}`);
    }
  }

  load(name: string, type: string | undefined, answer: ModuleAnswer): void {
    if (type !== undefined && type !== "json")
      throw typeError(`Cannot import '${name}': type '${type}' is not supported`);
    answer(name.startsWith("/") ? this.#loadFile(name, type) : this.#loadBuiltin(name));
  }

  #loadFile(path: string, type: "json" | undefined): ModuleRecord {
    if (type === undefined && /\.json$/i.test(path)) {
      throw codedError("TypeError", "ERR_IMPORT_ATTRIBUTE_MISSING", `Importing '${path}' needs with { type: "json" }`);
    }
    const text = this.#reading(`'${path}'`, () => decodeSource(this.#runtime.system.readFile(path)));
    if (type === undefined) return createSourceModule(new Source(path, text));
    const value = attempt(() => new JsonParser(text).parse());
    if (!(value instanceof ThrowCompletion)) return createModuleOfValues(path, new Map([["default", value]]));
    throw isObject(value.value) ? syntaxError(`${path}: ${String(peek(value.value, "message"))}`) : value;
  }

  #loadBuiltin(name: string): ModuleRecord {
    const object = builtinModule(this.#runtime, name);
    const values = new Map<string, Value>([["default", object]]);
    for (const key of object.ownPropertyKeys()) if (typeof key === "string") values.set(key, object.get(key));
    return createModuleOfValues(name, values);
  }

  initializeImportMeta(meta: JSObject, { name }: ModuleRecord): void {
    meta.putOwn("url", this.#urlOf(name).href);
    if (name.startsWith("/")) {
      meta.putOwn("filename", name);
      meta.putOwn("dirname", name.slice(0, name.lastIndexOf("/")) || "/");
    }
    const resolve = (_thisValue: Value, given: Value): string => {
      const specifier = toJSString(given);
      const target = PATH_SPECIFIER.test(specifier) ? this.#pathOf(specifier, name) : this.resolve(specifier, name);
      return target.startsWith("/") ? pathToFileURL(target, POSIX).href : target;
    };
    meta.putOwn("resolve", createFunction("resolve", 1, resolve));
  }
}
