/** The everyday globals of the web platform. They reach clocks and randomness through the agent's host. */
import { type Members, withMembers } from "../../libjs/runtime/define.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { base64ToBinary, binaryToBase64 } from "./base64.ts";
import { createCrypto } from "./crypto.ts";
import { DOM_EXCEPTION } from "./dom-exception.ts";
import { TEXT_DECODER, TEXT_ENCODER } from "./encoding.ts";
import { defineOperation } from "./interface.ts";
import { createPerformance } from "./performance.ts";
import { cloneWithOptions } from "./structured-clone.ts";
import { defineQueueMicrotask, defineTimers } from "./timers.ts";
import { URL_INTERFACE } from "./url.ts";
import { URL_SEARCH_PARAMS } from "./url-search-params.ts";

const GLOBALS = {
  timers: defineTimers,
  queueMicrotask: defineQueueMicrotask,
  structuredClone: define => defineOperation(define, "structuredClone", 1, cloneWithOptions),
  URL: define => define.value("URL", URL_INTERFACE.constructorIn(define.realm)),
  URLSearchParams: define => define.value("URLSearchParams", URL_SEARCH_PARAMS.constructorIn(define.realm)),
  TextEncoder: define => define.value("TextEncoder", TEXT_ENCODER.constructorIn(define.realm)),
  TextDecoder: define => define.value("TextDecoder", TEXT_DECODER.constructorIn(define.realm)),
  atob: define => defineOperation(define, "atob", 1, base64ToBinary),
  btoa: define => defineOperation(define, "btoa", 1, binaryToBase64),
  performance: define => define.value("performance", createPerformance(define.realm), Attributes.Default),
  crypto: define => define.value("crypto", createCrypto(define.realm), Attributes.Default),
  DOMException: define => define.value("DOMException", DOM_EXCEPTION.constructorIn(define.realm)),
} satisfies Record<string, Members>;

export type WebGlobal = keyof typeof GLOBALS;

export const WEB_GLOBALS = Object.keys(GLOBALS) as readonly WebGlobal[];

/** Call before any guest code runs. Nothing is made until the global object is first used. */
export function installWebGlobals(realm: Realm, names: readonly WebGlobal[] = WEB_GLOBALS): void {
  withMembers(realm, realm.globalObject, define => {
    for (const name of names) GLOBALS[name](define);
  });
}
