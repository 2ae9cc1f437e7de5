/** The entry point of `bellglass`: runs JavaScript that you don't trust. See docs/sandbox.md. */
export { GuestError, LimitError, type LimitName } from "./errors.ts";
export { createSandbox } from "./sandbox.ts";
export type {
  CallOptions,
  ConsoleLevel,
  Determinism,
  EvaluateOptions,
  EverydayGlobal,
  ExposedClass,
  Limits,
  ModuleLoader,
  ModuleSource,
  Sandbox,
  SandboxOptions,
  Usage,
} from "./types.ts";
