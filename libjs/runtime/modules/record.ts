/** https://tc39.es/ecma262/#sec-abstract-module-records */
import type { PromiseObject } from "../coroutines/promise.ts";
import type { Origin } from "../language/code.ts";
import type { Environment } from "../language/environment.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../machine.ts";
import type { JSObject } from "../objects/object.ts";
import type { Realm } from "../realm.ts";
import { EvaluationState } from "./evaluation.ts";

/** The slot of a binding that stands for its module's namespace object. */
export const NAMESPACE = -1;

/** https://tc39.es/ecma262/#resolvedbinding-record */
export interface ResolvedBinding {
  readonly module: ModuleRecord;
  /** In the module's environment. */
  readonly slot: number;
}

/** Another module's export, passed on. */
export interface Reexport {
  readonly module: ModuleRecord;
  readonly importName: string;
}

const MODULE_BYTES = 2000;

/**
 * Every module takes part in the algorithms for cyclic ones: one that imports nothing passes through them unnoticed.
 * None of those algorithms recurses, so a chain of imports can be as long as memory allows.
 */
export abstract class ModuleRecord implements Origin {
  readonly realm: Realm = currentRealm();
  /** It exists from the start, so that importers can be linked to it in any order. */
  abstract readonly environment: Environment;
  /** The module of each request, in source order. It is complete once the module is loaded. */
  readonly dependencies: ModuleRecord[] = [];
  /** Its own exports, and once it is loaded those that it passes on by name. */
  readonly exports = new Map<string, ResolvedBinding | Reexport>();
  readonly starExports: ModuleRecord[] = [];
  /** Whether it and all that it depends on have got this far. */
  isLoaded = false;
  isLinked = false;
  readonly evaluation: EvaluationState = new EvaluationState();
  namespace: JSObject | null = null;
  private readonly resolutions = new Map<string, ResolvedBinding>();

  constructor(
    readonly name: string,
    readonly hasTopLevelAwait: boolean,
  ) {
    chargeMemory(MODULE_BYTES);
  }

  /** Binds its imports, or throws a SyntaxError. It may be run again after a failure elsewhere in the graph. */
  abstract initializeEnvironment(): void;

  /** Runs its own code. With a top-level await it returns a promise, and never throws. */
  abstract execute(): PromiseObject | undefined;

  /** https://tc39.es/ecma262/#sec-getexportednames */
  getExportedNames(): Set<string> {
    const names = new Set<string>();
    const modules = new Set<ModuleRecord>([this]);
    for (const module of modules) {
      chargeFuel(1 + module.exports.size + module.starExports.length);
      for (const name of module.exports.keys()) if (module === this || name !== "default") names.add(name);
      for (const other of module.starExports) modules.add(other);
    }
    return names;
  }

  /** https://tc39.es/ecma262/#sec-resolveexport. The outcome depends on the bindings reached, not on their order. */
  resolveExport(exportName: string): ResolvedBinding | "ambiguous" | null {
    let found: ResolvedBinding | null = null;
    const visited = new Map<ModuleRecord, Set<string>>();
    const pending: Reexport[] = [{ module: this, importName: exportName }];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      chargeFuel(4);
      const { module, importName } = next;
      const names = visited.get(module) ?? new Set();
      if (names.has(importName)) continue;
      visited.set(module, names.add(importName));
      const entry = module.resolutions.get(importName) ?? module.exports.get(importName);
      if (entry === undefined) {
        if (importName !== "default")
          for (const other of module.starExports) pending.push({ module: other, importName });
      } else if ("importName" in entry) {
        pending.push(entry);
      } else {
        if (found !== null && (found.module !== entry.module || found.slot !== entry.slot)) return "ambiguous";
        found = entry;
      }
    }
    if (found !== null) {
      chargeMemory(48);
      this.resolutions.set(exportName, found);
    }
    return found;
  }
}
