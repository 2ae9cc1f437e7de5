/** `js` spends most of its start waiting for its worker. So this starts that first, and only then loads the launcher. */
import { fileURLToPath } from "node:url";
import { type Bundle, loadBundle } from "../../../kernel-host/process/cached-bundle.ts";
import { startFirstWorker } from "../first-worker.ts";

type Launchers = typeof import("./js.ts");

/** The result is for the build, which saves the launcher's bytecode after a run. */
export function startJs(command: keyof Launchers): Bundle<Launchers> {
  const worker = startFirstWorker("js");
  const bundle = loadBundle<Launchers>(fileURLToPath(import.meta.resolve("#dist/bin/js.cjs")));
  bundle.exports[command]({ worker, importModule: url => import(url) });
  return bundle;
}
