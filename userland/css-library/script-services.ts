import { createTier } from "../../bytecode/index.ts";
import type { TierName } from "../../libjs/runtime/language/code.ts";
import type { ScriptServices } from "../../libweb/bindings/page-engine.ts";
import { createConsole } from "../../sandbox/console/console.ts";
import { installWebGlobals } from "../../sandbox/globals/index.ts";

export function scriptServices(tier: TierName): ScriptServices {
  return {
    tier: createTier(tier),
    createConsole: (realm, console) => createConsole(realm, { write: (level, text) => console[level](text) }),
    installGlobals: realm => installWebGlobals(realm, ["structuredClone", "TextEncoder", "TextDecoder", "crypto"]),
  };
}
