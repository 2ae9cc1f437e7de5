/** `$262`, as https://github.com/tc39/test262/blob/main/INTERPRETING.md#host-defined-functions defines it. */
import { createRealm } from "../../../libjs/index.ts";
import { toJSString, toNumber } from "../../../libjs/runtime/conversions.ts";
import { Definer, type Members } from "../../../libjs/runtime/define.ts";
import { describe, guestError, typeError } from "../../../libjs/runtime/errors.ts";
import { evaluateScript } from "../../../libjs/runtime/language/programs.ts";
import { ArrayBufferObject } from "../../../libjs/runtime/objects/array-buffer.ts";
import { Attributes } from "../../../libjs/runtime/objects/descriptor.ts";
import { BuiltinObject, type JSObject } from "../../../libjs/runtime/objects/object.ts";
import type { Realm } from "../../../libjs/runtime/realm.ts";
import type { Value } from "../../../libjs/runtime/value.ts";
import { Source } from "../../../libjs/syntax/source.ts";
import type { AgentCluster } from "./agents.ts";
import { monotonicNow, sleep } from "./timers.ts";

export interface Test262Host {
  readonly agents: AgentCluster;
  collectGarbage(): void;
  /** Adds `print`, and the host's other globals, to a realm that `$262.createRealm` has made. */
  prepareRealm(realm: Realm): void;
}

/** Call inside `Agent.run`. Returns `$262`. It has no `IsHTMLDDA`, since the engine has no such objects. */
export function installTest262Global(realm: Realm, host: Test262Host): JSObject {
  return defineHostObject(realm, define => {
    define.value("global", realm.globalObject);
    define.method("evalScript", 1, (_, text) => evaluateScript(new Source("<evalScript>", toJSString(text))));
    define.method("detachArrayBuffer", 1, (_, buffer) => void requireBuffer(buffer, false).detach());
    define.method("gc", 0, () => void host.collectGarbage());
    define.method("createRealm", 0, () => {
      const created = createRealm(realm.agent);
      return realm.agent.run(created, () => {
        host.prepareRealm(created);
        return installTest262Global(created, host);
      });
    });
    defineHostObject(realm, members => defineAgents(members, host.agents), "agent", define.object);
  });
}

export function defineHostObject(realm: Realm, members: Members, name = "$262", owner = realm.globalObject): JSObject {
  const object = new BuiltinObject(realm.objectPrototype);
  owner.putOwn(name, object, Attributes.Method);
  return object.deferProperties(() => members(new Definer(realm, object)));
}

export function defineClock(define: Definer): void {
  define.method("sleep", 1, (_, milliseconds) => void sleep(toNumber(milliseconds)));
  define.method("monotonicNow", 0, monotonicNow);
}

function defineAgents(define: Definer, agents: AgentCluster): void {
  defineClock(define);
  define.method("getReport", 0, () => agents.takeReport());
  define.method("start", 1, (_, text) => {
    if (!agents.start(toJSString(text), define.realm.agent.tier.name))
      throw guestError("Error", "The agent did not start");
    return undefined;
  });
  define.method("broadcast", 2, (_, buffer, given) => {
    const id = given === undefined || typeof given === "bigint" ? given : toNumber(given);
    const isReceived = agents.broadcast({ data: requireBuffer(buffer, true).data, id });
    if (!isReceived) throw guestError("Error", "An agent did not receive the broadcast");
    return undefined;
  });
}

function requireBuffer(value: Value, isShared: boolean): ArrayBufferObject {
  if (value instanceof ArrayBufferObject && value.isShared === isShared) return value;
  throw typeError(`${describe(value)} is not ${isShared ? "a SharedArrayBuffer" : "an ArrayBuffer"}`);
}
