import { STANDARD_LIBRARY } from "./builtins/index.ts";
import type { Agent } from "./runtime/agent.ts";
import type { JSObject } from "./runtime/objects/object.ts";
import { Realm } from "./runtime/realm.ts";

/** A realm with the standard library. */
export function createRealm(agent: Agent, createGlobalObject?: (realm: Realm) => JSObject): Realm {
  return new Realm(agent, STANDARD_LIBRARY, createGlobalObject);
}
