/** What `js` adds to the standard globals. */
import { Definer } from "../../libjs/runtime/define.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { installWebGlobals } from "../../sandbox/globals/index.ts";
import { collectGarbage } from "./heap.ts";
import { builtinModule } from "./node/builtin-modules.ts";
import type { Runtime } from "./runtime.ts";
import { defineShellGlobals } from "./shell-globals.ts";
import { installTest262Global } from "./test262/global.ts";

/** A collection takes milliseconds, even of a small heap. */
const FUEL_PER_COLLECTION = 1_000_000;

function gc(): undefined {
  chargeFuel(FUEL_PER_COLLECTION);
  collectGarbage();
}

/** Those that a realm made by `$262.createRealm` gets too. */
function defineRealmGlobals(runtime: Runtime, realm: Realm): Definer {
  const define = new Definer(realm, realm.globalObject);
  runtime.output.defineGlobals(define);
  define.method("gc", 0, gc);
  return define;
}

export function defineGlobals(runtime: Runtime): void {
  const { realm, test262Agents: agents } = runtime;
  installWebGlobals(realm);
  const define = defineRealmGlobals(runtime, realm);
  defineShellGlobals(define, runtime);
  define.value("process", builtinModule(runtime, "node:process"));
  if (agents !== undefined) {
    installTest262Global(realm, {
      agents,
      collectGarbage: gc,
      prepareRealm: made => defineRealmGlobals(runtime, made),
    });
  }
}
