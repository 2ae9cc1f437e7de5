/** The everyday parts of https://nodejs.org/api/process.html */
import { SystemError } from "../../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../../kernel-host/abi/processes.ts";
import type { Members } from "../../../libjs/runtime/define.ts";
import { Attributes } from "../../../libjs/runtime/objects/descriptor.ts";
import type { JSObject } from "../../../libjs/runtime/objects/object.ts";
import { call, requireCallable } from "../../../libjs/runtime/operations.ts";
import { isNullish, type Value } from "../../../libjs/runtime/value.ts";
import manifest from "../../../package.json" with { type: "json" };
import { Exit } from "../../system/program.ts";
import { Descriptor } from "../../system/system.ts";
import type { Runtime } from "../runtime.ts";
import { defineExport, requireString, toGuest } from "./data.ts";
import { invalidArgument, systemError } from "./errors.ts";
import { createInputStream, createOutputStream } from "./standard-streams.ts";

function parseExitCode(code: Value): number | undefined {
  if (isNullish(code)) return undefined;
  const number = typeof code === "string" && code !== "" ? Number(code) : code;
  if (typeof number !== "number" || !Number.isInteger(number)) throw invalidArgument("code", "an integer");
  return number;
}

export function processMembers(runtime: Runtime, findBuiltinModule: (name: string) => JSObject | undefined): Members {
  return define => {
    const { system, options, entries, agent, realm } = runtime;
    const script = entries.at(-1);
    // As in Node, `-c` takes no place for a script.
    const scriptName = script === undefined || options.evaluate !== undefined ? [] : [script.path ?? "-"];
    const values = {
      argv: ["js", ...scriptName, ...(options["--"] ?? [])],
      env: system.startup.env,
      pid: system.startup.pid,
      platform: "bellglass",
      versions: { bellglass: manifest.version },
      stdin: createInputStream(runtime),
      stdout: createOutputStream(runtime, Descriptor.Output),
      stderr: createOutputStream(runtime, Descriptor.Error),
    };
    for (const [name, value] of Object.entries(values)) define.value(name, toGuest(value), Attributes.Default);

    define.accessor(
      "exitCode",
      () => runtime.exitCode,
      (_thisValue, code) => {
        runtime.exitCode = parseExitCode(code);
        return undefined;
      },
    );
    defineExport(define, "exit", (_thisValue, code) => {
      throw new Exit(parseExitCode(code) ?? runtime.exitCode ?? ExitCode.Success);
    });
    defineExport(define, "cwd", () => system.call("getcwd"));
    defineExport(define, "chdir", (_thisValue, given) => {
      const path = requireString(given, "directory");
      try {
        return void system.call("chdir", path);
      } catch (error) {
        throw error instanceof SystemError ? systemError(error, "chdir", path) : error;
      }
    });
    defineExport(define, "nextTick", (_thisValue, given, ...args) => {
      const callback = requireCallable(given);
      agent.enqueueJob(realm, () => call(callback, undefined, ...args));
      return undefined;
    });
    defineExport(define, "getBuiltinModule", (_thisValue, name) => findBuiltinModule(requireString(name, "id")));
  };
}
