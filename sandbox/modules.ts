/** Serves a guest's imports from the `modules` option. */

import { createJsonModule } from "../libjs/builtins/json-module.ts";
import { chargeScan } from "../libjs/builtins/string/building.ts";
import { attempt, ThrowCompletion } from "../libjs/runtime/completion.ts";
import { describe, typeError } from "../libjs/runtime/errors.ts";
import {
  createModuleOfValues,
  createSourceModule,
  type ModuleLoader as EngineLoader,
  type ModuleAnswer,
  type ModuleRecord,
} from "../libjs/runtime/modules/index.ts";
import { ensureStackRoom } from "../libjs/runtime/stack-room.ts";
import { Source } from "../libjs/syntax/source.ts";
import type { Bridge } from "./bridge/bridge.ts";
import { isThenable } from "./bridge/to-guest.ts";
import type { ModuleLoader, SandboxOptions } from "./types.ts";

const LONGEST_NAME = 4096;

/** Without its `.` and `..` segments. Undefined if it climbs above the root. */
function normalize(path: string): string | undefined {
  const root = /^(?:[a-z][a-z\d+.-]*:\/\/[^/]*)?\//i.exec(path)?.[0] ?? "";
  const segments: string[] = [];
  for (const segment of path.slice(root.length).split("/")) {
    if (segment !== "." && segment !== "..") segments.push(segment);
    else if (segment === ".." && segments.pop() === undefined) return undefined;
  }
  return root + segments.join("/");
}

function loaderOf(modules: SandboxOptions["modules"] = {}): ModuleLoader {
  if (typeof modules === "function") return modules;
  const byName = new Map(Object.entries(modules).map(([name, source]) => [normalize(name), source]));
  return name => byName.get(name);
}

export class SandboxModules implements EngineLoader {
  private readonly find: ModuleLoader;

  constructor(
    modules: SandboxOptions["modules"],
    private readonly bridge: Bridge,
  ) {
    this.find = loaderOf(modules);
  }

  resolve(specifier: string, referrer: string): string {
    const isRelative = specifier.startsWith("./") || specifier.startsWith("../");
    const path = isRelative ? referrer.slice(0, referrer.lastIndexOf("/") + 1) + specifier : specifier;
    if (path.length > LONGEST_NAME) throw typeError(`A module's name can have at most ${LONGEST_NAME} characters`);
    chargeScan(4 * path.length);
    ensureStackRoom();
    const name = normalize(path);
    if (name === undefined) throw typeError(`Cannot import ${describe(specifier)}: it is above the root`);
    return name;
  }

  load(name: string, type: string | undefined, answer: ModuleAnswer): void {
    if (type !== undefined && type !== "json") throw typeError(`Cannot import a module of type ${describe(type)}`);
    const { bridge, find } = this;
    const found = bridge.callHost(() => find(name));
    const create = (source: unknown): void => answer(attempt(() => this.createModule(name, type, source)));
    if (!bridge.callHost(() => isThenable(found))) {
      create(found);
      return;
    }
    bridge.awaitHost(
      found,
      create,
      reason => answer(new ThrowCompletion(reason)),
      () => answer(typeError(`The call that was loading ${describe(name)} has ended`)),
    );
  }

  private createModule(name: string, type: string | undefined, source: unknown): ModuleRecord {
    if (typeof source === "string") {
      const text = source.startsWith("\uFEFF") ? source.slice(1) : source;
      return type === "json" ? createJsonModule(new Source(name, text)) : createSourceModule(new Source(name, text));
    }
    if (source === undefined || source === null) throw typeError(`Cannot find module ${describe(name)}`);
    if (typeof source !== "object" || ArrayBuffer.isView(source)) {
      throw typeError(`The host's loader gave neither text nor an object of exports for ${describe(name)}`);
    }
    const exports = type === "json" ? { default: source } : source;
    return createModuleOfValues(name, this.bridge.propertiesToGuest(exports));
  }
}
