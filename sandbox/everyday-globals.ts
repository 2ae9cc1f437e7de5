/** The `everydayGlobals` option. */
import { withMembers } from "../libjs/runtime/define.ts";
import type { Realm } from "../libjs/runtime/realm.ts";
import type { Bridge } from "./bridge/bridge.ts";
import { createConsole } from "./console/console.ts";
import { installWebGlobals, WEB_GLOBALS } from "./globals/index.ts";
import type { ConsoleLevel, EverydayGlobal, SandboxOptions } from "./types.ts";

export const EVERYDAY_GLOBALS: readonly EverydayGlobal[] = ["console", ...WEB_GLOBALS];

/** A guest must not be able to send escape sequences to the host's terminal. */
function printOnHost(level: ConsoleLevel, text: string): void {
  const spell = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  console[level]("%s", text.replace(/(?![\n\t])\p{Cc}/gu, spell));
}

export function installEverydayGlobals(realm: Realm, bridge: Bridge, options: SandboxOptions): void {
  const { everydayGlobals = false, onConsole = printOnHost } = options;
  if (everydayGlobals === false) return;
  const names = everydayGlobals === true ? EVERYDAY_GLOBALS : everydayGlobals;
  installWebGlobals(
    realm,
    WEB_GLOBALS.filter(name => names.includes(name)),
  );
  if (!names.includes("console")) return;
  const write = (level: ConsoleLevel, text: string): void => void bridge.callHost(() => onConsole(level, text));
  withMembers(realm, realm.globalObject, define => define.value("console", createConsole(realm, { write })));
}
