import { chargeFuel } from "../machine.ts";
import type { ModuleRecord } from "./record.ts";

/**
 * https://tc39.es/ecma262/#sec-moduledeclarationlinking, for a module that is loaded. Throws a guest SyntaxError.
 * Linking runs no guest code, so the whole graph can succeed or fail together, and cycles need no care.
 */
export function linkModule(root: ModuleRecord): void {
  const unlinked = unlinkedDependenciesFirst(root);
  for (const module of unlinked) module.initializeEnvironment();
  for (const module of unlinked) module.isLinked = true;
}

function unlinkedDependenciesFirst(root: ModuleRecord): ModuleRecord[] {
  const order: ModuleRecord[] = [];
  const visited = new Set([root]);
  const path = root.isLinked ? [] : [{ module: root, index: 0 }];
  while (path.length > 0) {
    chargeFuel(1);
    const visit = path[path.length - 1];
    const dependency = visit.module.dependencies.at(visit.index++);
    if (dependency === undefined) {
      order.push(visit.module);
      path.pop();
    } else if (!dependency.isLinked && !visited.has(dependency)) {
      visited.add(dependency);
      path.push({ module: dependency, index: 0 });
    }
  }
  return order;
}
