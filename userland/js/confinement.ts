/** What `js` gives up before guest code runs. */
import { posix } from "node:path";
import { SystemError } from "../../kernel-host/abi/errno.ts";
import { ExitCode } from "../../kernel-host/abi/processes.ts";
import { Exit } from "../system/program.ts";
import type { System } from "../system/system.ts";
import type { JsOptions, UnveilRule } from "./command.ts";
import type { Entry } from "./entries.ts";

/** Calls that write are promised, so that a write outside the veil is an error to catch and not the end. */
const DEFAULT_PROMISES = "stdio rpath wpath cpath fattr sigaction unveil";

/** The scripts, their folders, and what resolving a package from there looks at. */
function pathsNeededBy(entries: readonly Entry[]): Set<string> {
  const paths = new Set<string>();
  for (const entry of entries) {
    if (entry.path !== undefined) paths.add(entry.source.name);
    paths.add(entry.directory);
    for (let directory = entry.directory; ; directory = posix.dirname(directory)) {
      paths.add(posix.join(directory, "node_modules"));
      if (directory !== entry.directory) paths.add(posix.join(directory, "package.json"));
      if (directory === "/") break;
    }
  }
  return paths;
}

/** Where a rule for `path` takes effect. Its last component need not exist. */
function placeOf(system: System, path: string): string {
  try {
    return system.call("realpath", path);
  } catch (error) {
    if (!(error instanceof SystemError) || error.code !== "ENOENT") throw error;
    return posix.join(system.call("realpath", posix.dirname(path)), posix.basename(path));
  }
}

function isAtOrBelow(path: string, ancestor: string): boolean {
  return `${path}/`.startsWith(ancestor === "/" ? "/" : `${ancestor}/`);
}

function union(first: string, second: string): string {
  return [...new Set(first + second)].join("");
}

/** In the kernel the nearest rule decides alone, so a default rule takes on what the user allows around it. */
function unveil(system: System, defaults: Iterable<string>, given: readonly UnveilRule[]): void {
  const places = new Map<string, string>();
  const permissionsAt = new Map<string, string>();
  for (const { path, permissions } of given) {
    try {
      const place = placeOf(system, path);
      places.set(path, place);
      permissionsAt.set(place, union(permissionsAt.get(place) ?? "", permissions));
    } catch (error) {
      throw error instanceof SystemError ? new Exit(ExitCode.Usage, `cannot unveil ${path}: ${error.message}`) : error;
    }
  }
  const nearestFirst = [...permissionsAt].sort(([first], [second]) => second.length - first.length);
  for (const path of defaults) {
    try {
      const place = system.call("realpath", path);
      const around = nearestFirst.find(([ancestor]) => isAtOrBelow(place, ancestor))?.[1];
      if (around === "") continue;
      places.set(path, place);
      permissionsAt.set(place, union(around ?? "", "r"));
    } catch (error) {
      // What does not exist is unveiled as it stands, so that looking for it gives ENOENT and not a refusal.
      if (!(error instanceof SystemError)) throw error;
      if (error.code === "ENOENT" && !nearestFirst.some(([ancestor]) => isAtOrBelow(path, ancestor)))
        places.set(path, path);
    }
  }
  for (const [path, place] of places) system.call("unveil", path, permissionsAt.get(place) ?? "r");
  system.call("lockVeil");
}

/** A veil or a pledge that the spawner has set stands in for the default. Flags can only narrow those. */
export function confine(system: System, entries: readonly Entry[], options: JsOptions): void {
  const { veil, promises } = system.call("identity");
  if ((veil === "none" && (promises?.includes("unveil") ?? true)) || options.unveil !== undefined) {
    unveil(system, pathsNeededBy(entries), options.unveil ?? []);
  }
  try {
    if (options.pledge !== undefined) system.call("pledge", options.pledge, "--pledge");
    else if (promises === undefined) system.call("pledge", DEFAULT_PROMISES, "--pledge");
  } catch (error) {
    throw error instanceof SystemError ? new Exit(ExitCode.Usage, `--pledge: ${error.message}`) : error;
  }
}
