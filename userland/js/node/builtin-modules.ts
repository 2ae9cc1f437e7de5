/** The modules that guests can import by name. Each is an object, whose properties are also its named exports. */
import { type Members, withMembers } from "../../../libjs/runtime/define.ts";
import { BuiltinObject, type JSObject } from "../../../libjs/runtime/objects/object.ts";
import type { Runtime } from "../runtime.ts";
import { fsMembers, fsPromisesMembers } from "./fs.ts";
import { moduleMembers, urlMembers } from "./module.ts";
import { pathMembers } from "./path.ts";
import { processMembers } from "./process.ts";
import { sysMembers } from "./sys.ts";

const MODULES: Record<string, (runtime: Runtime) => Members> = {
  "bellglass:sys": sysMembers,
  "node:fs": runtime => fsMembers(runtime, builtinModule(runtime, "node:fs/promises")),
  "node:fs/promises": fsPromisesMembers,
  "node:module": moduleMembers,
  "node:path": pathMembers,
  "node:path/posix": pathMembers,
  "node:process": runtime =>
    processMembers(runtime, specifier => {
      const name = builtinModuleName(specifier);
      return name === undefined ? undefined : builtinModule(runtime, name);
    }),
  "node:url": urlMembers,
};

const createModuleCache = (): Map<string, JSObject> => new Map();

/** The full name, if `specifier` means a built-in module. As in Node, "node:" may be left out. */
export function builtinModuleName(specifier: string): string | undefined {
  return [specifier, `node:${specifier}`].find(name => Object.hasOwn(MODULES, name));
}

/** `name` is a full name. The object's properties are made when one is first needed. */
export function builtinModule(runtime: Runtime, name: string): JSObject {
  const { realm } = runtime;
  const cache = realm.once(createModuleCache);
  const object =
    cache.get(name) ?? withMembers(realm, new BuiltinObject(realm.objectPrototype), MODULES[name](runtime));
  cache.set(name, object);
  return object;
}
