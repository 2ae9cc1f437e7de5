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

/** The user's rules, each with the permissions of all those for the same place. */
function locateRules(system: System, given: readonly UnveilRule[]): (UnveilRule & { place: string })[] {
  const located = given.map(rule => {
    try {
      return { ...rule, place: placeOf(system, rule.path) };
    } catch (error) {
      if (!(error instanceof SystemError)) throw error;
      throw new Exit(ExitCode.Usage, `cannot unveil ${rule.path}: ${error.message}`);
    }
  });
  return located.map(rule => ({
    ...rule,
    permissions: located.reduce((all, { place, permissions }) => (place === rule.place ? all + permissions : all), ""),
  }));
}

/** In the kernel the nearest rule decides alone, so a default rule takes on what the user allows around it. */
function unveil(system: System, defaults: Iterable<string>, given: readonly UnveilRule[]): void {
  const nearestFirst = locateRules(system, given).sort((first, second) => second.place.length - first.place.length);
  // Every path is resolved before the first rule hides the rest. With no rules of the user's, none needs to be.
  const needed = [...defaults].flatMap(path => {
    const place = given.length === 0 ? path : ifReachable(() => placeOf(system, path));
    const around = nearestFirst.find(rule => place !== undefined && isAtOrBelow(place, rule.place))?.permissions;
    return around === "" ? [] : [{ path, place, permissions: `r${around ?? ""}` }];
  });
  for (const { path, place, permissions } of nearestFirst) {
    system.call("unveil", path, needed.some(rule => rule.place === place) ? `r${permissions}` : permissions);
  }
  for (const { path, permissions } of needed) ifReachable(() => system.call("unveil", path, permissions));
  system.call("lockVeil");
}

/** A default rule for a path that is out of reach is simply not needed. */
function ifReachable<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch (error) {
    if (error instanceof SystemError) return undefined;
    throw error;
  }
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
