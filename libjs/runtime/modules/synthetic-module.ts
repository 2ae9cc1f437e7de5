/** https://tc39.es/ecma262/#sec-synthetic-module-records */
import type { Environment } from "../language/environment.ts";
import { chargeMemory } from "../machine.ts";
import type { Value } from "../value.ts";
import { ModuleRecord } from "./record.ts";

/** A module that a host makes, in the current realm. Its exports are undefined until they are set. */
export class SyntheticModule extends ModuleRecord {
  readonly environment: Environment = [null];

  /** `evaluate` runs in the module's turn. A guest exception that it throws is the module's error. */
  constructor(
    name: string,
    exportNames: Iterable<string>,
    private readonly evaluate: (module: SyntheticModule) => void,
  ) {
    super(name, false);
    for (const exportName of exportNames) {
      chargeMemory(96);
      this.exports.set(exportName, { module: this, slot: this.environment.push(undefined) - 1 });
    }
  }

  /** Importers see the change, whenever it is made. */
  setExport(exportName: string, value: Value): void {
    const binding = this.exports.get(exportName);
    if (binding === undefined || !("slot" in binding)) throw new Error(`${this.name} has no export ${exportName}`);
    this.environment[binding.slot] = value;
  }

  initializeEnvironment(): void {
    // It imports nothing.
  }

  execute(): undefined {
    this.evaluate(this);
  }
}

/** A module whose exports are known already. */
export function createModuleOfValues(name: string, values: ReadonlyMap<string, Value>): SyntheticModule {
  return new SyntheticModule(name, values.keys(), module => {
    for (const [exportName, value] of values) module.setExport(exportName, value);
  });
}
