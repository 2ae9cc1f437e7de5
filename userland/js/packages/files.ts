/** The files that resolution looks at, through system calls and at the guest's expense. */
import { posix } from "node:path";
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../../kernel-host/abi/files.ts";
import { JsonParser } from "../../../libjs/builtins/json/parser.ts";
import { reserveString } from "../../../libjs/builtins/string/building.ts";
import { attempt, ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { syntaxError } from "../../../libjs/runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../../libjs/runtime/machine.ts";
import { peek } from "../../../libjs/runtime/objects/error.ts";
import { isObject, type Value } from "../../../libjs/runtime/value.ts";
import type { System } from "../../system/system.ts";
import { DecodingError, decodeSource } from "../../text/decode-source.ts";
import { FUEL_PER_CALL } from "../node/data.ts";
import { codedError, explain } from "../node/errors.ts";
import type { Request } from "./request.ts";

/** The host's parser cannot be interrupted. */
const LONGEST_MANIFEST = 4 * 2 ** 20;
const BYTES_PER_MANIFEST_CHARACTER = 8;

/** What resolution reads of a package.json. */
export interface Manifest {
  readonly path: string;
  readonly directory: string;
  readonly name: unknown;
  readonly type: unknown;
  readonly main: unknown;
  readonly exports: unknown;
  readonly imports: unknown;
}

/** The directory, then each above it. */
export function* ancestorsOf(start: string): Generator<string> {
  for (let directory = start; directory !== "/"; directory = posix.dirname(directory)) yield directory;
  yield "/";
}

/** As in Node, a file that was found and each package.json are remembered for the life of the process. */
export class ModuleFiles {
  readonly #system: System;
  readonly #realPaths = new Map<string, string>();
  readonly #manifests = new Map<string, Manifest | undefined>();

  constructor(system: System) {
    this.#system = system;
  }

  #look<Result>(call: () => Result): Result | SystemError {
    chargeFuel(FUEL_PER_CALL);
    try {
      return call();
    } catch (error) {
      if (error instanceof SystemError) return error;
      throw error;
    }
  }

  /** With a request, anything else is noted as a miss. */
  isDirectory(path: string, request?: Request): boolean {
    const status = this.#look(() => this.#system.call("stat", path));
    if (status instanceof SystemError) request?.noteMiss(path, status);
    return !(status instanceof SystemError) && status.type === "directory";
  }

  /** The real path of the file at `path`, if there is one. */
  findFile(path: string, request?: Request): string | undefined {
    const known = this.#realPaths.get(path);
    if (known !== undefined) return known;
    const system = this.#system;
    const found = this.#look(() =>
      system.call("stat", path).type === "directory" ? undefined : system.call("realpath", path),
    );
    if (typeof found !== "string") return void request?.noteMiss(path, found);
    reserveString(path.length + found.length);
    this.#realPaths.set(path, found);
    return found;
  }

  #read(path: string): string | SystemError {
    const system = this.#system;
    const bytes = this.#look(() =>
      system.withFile(path, OpenFlag.ReadOnly, file => system.readAll(file, chargeMemory)),
    );
    if (bytes instanceof SystemError) return bytes;
    reserveString(bytes.length);
    try {
      return decodeSource(bytes);
    } catch (error) {
      throw error instanceof DecodingError ? syntaxError(`${path}: line ${error.line}: ${error.message}`) : error;
    }
  }

  readText(path: string): string {
    const text = this.#read(path);
    if (text instanceof SystemError) throw codedError("Error", text.code, `Cannot read ${path}: ${explain(text)}`);
    return text;
  }

  readJson(path: string): Value {
    const text = this.readText(path);
    const value = attempt(() => new JsonParser(text).parse());
    if (!(value instanceof ThrowCompletion)) return value;
    throw isObject(value.value) ? syntaxError(`${path}: ${String(peek(value.value, "message"))}`) : value;
  }

  /** One that cannot be opened counts as absent. */
  manifestIn(directory: string): Manifest | undefined {
    if (!this.#manifests.has(directory)) {
      const path = posix.join(directory, "package.json");
      const text = this.#read(path);
      this.#manifests.set(directory, text instanceof SystemError ? undefined : parseManifest(path, text));
    }
    return this.#manifests.get(directory);
  }

  /** LOOKUP_PACKAGE_SCOPE: the nearest package.json, without leaving a node_modules folder. */
  scopeOf(start: string): Manifest | undefined {
    for (const directory of ancestorsOf(start)) {
      if (posix.basename(directory) === "node_modules") break;
      const manifest = this.manifestIn(directory);
      if (manifest !== undefined) return manifest;
    }
    return undefined;
  }
}

function parseManifest(path: string, text: string): Manifest {
  const invalid = (reason: string): ThrowCompletion =>
    codedError("Error", "ERR_INVALID_PACKAGE_CONFIG", `Invalid package config ${path}: ${reason}`);
  if (text.length > LONGEST_MANIFEST) throw invalid(`it is larger than ${LONGEST_MANIFEST / 2 ** 20} MB`);
  chargeFuel(text.length / 4);
  chargeMemory(BYTES_PER_MANIFEST_CHARACTER * text.length);
  try {
    const { name, type, main, exports, imports }: Partial<Manifest> = JSON.parse(text) ?? {};
    return { path, directory: posix.dirname(path), name, type, main, exports: exports ?? undefined, imports };
  } catch (error) {
    throw error instanceof SyntaxError ? invalid(error.message) : error;
  }
}
