/**
 * `unveil`: which paths a process may see. Rules and questions both use absolute paths with no symbolic links in them,
 * so a link gives no more than its target does.
 */
import { fail, SystemError } from "../abi/errno.ts";

/** Read, write, execute, create and remove, browse (list and stat). */
const PERMISSIONS = "rwxcb";

function parentOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/")) || "/";
}

function isSubset(wanted: string, granted: string): boolean {
  return [...wanted].every(letter => granted.includes(letter) || (letter === "b" && granted.includes("r")));
}

/** The rules that one process, or its spawner, has laid down. */
class Layer {
  readonly rules = new Map<string, string>();
  /** Directories and links on the way to an unveiled path. A walk may pass through them. */
  readonly route = new Set<string>(["/"]);

  /** The nearest rule at or above a path decides. */
  permissionsAt(path: string): string {
    for (let place = path; ; place = parentOf(place)) {
      const permissions = this.rules.get(place);
      if (permissions !== undefined) return permissions;
      if (place === "/") return "";
    }
  }

  copy(): Layer {
    const copy = new Layer();
    for (const [path, permissions] of this.rules) copy.rules.set(path, permissions);
    for (const path of this.route) copy.route.add(path);
    return copy;
  }
}

const MOST_RULES = 1024;

export class Veil {
  /** Every layer must allow an access. Only the process's own can change. */
  readonly #layers: Layer[];
  #own: Layer | undefined;
  #isLocked = false;

  constructor(inherited: Layer[] = []) {
    this.#layers = inherited;
  }

  get state(): "none" | "dropped" | "locked" {
    if (this.#isLocked) return "locked";
    return this.#layers.length === 0 ? "none" : "dropped";
  }

  get hidesNothing(): boolean {
    return this.#layers.every(({ rules }) => rules.size === 1 && isSubset(PERMISSIONS, rules.get("/") ?? ""));
  }

  /** Outermost layer first. */
  get rules(): { path: string; permissions: string }[] {
    return this.#layers.flatMap(({ rules }) => [...rules].map(([path, permissions]) => ({ path, permissions })));
  }

  /** A child's veil. The child can hide more, and can never show what this one hides. */
  inherit(): Veil {
    return new Veil(this.#layers.map(layer => (layer === this.#own ? layer.copy() : layer)));
  }

  /** The veil that a path given to `unveil` is resolved under. */
  withoutOwnRules(): Veil {
    return new Veil(this.#layers.filter(layer => layer !== this.#own));
  }

  /** `links` are the symbolic links that led to `path`. Fails with EINVAL, or EPERM if locked or widening a rule. */
  unveil(path: string, permissions: string, links: readonly string[] = []): void {
    if (this.#isLocked) fail("EPERM", "the veil is locked");
    if (!isSubset(permissions, PERMISSIONS)) fail("EINVAL", `"${permissions}" is not made of the letters rwxcb`);
    const layer = this.#ownLayer();
    if (!isSubset(permissions, layer.rules.get(path) ?? PERMISSIONS)) fail("EPERM", "a rule can only be narrowed");
    if (layer.rules.size >= MOST_RULES) fail("ENOSPC", `a veil has at most ${MOST_RULES} rules`);
    layer.rules.set(path, [...new Set(permissions)].join(""));
    if (permissions === "") return;
    for (const stop of [path, ...links]) {
      for (let place = stop; place !== "/"; place = parentOf(place)) layer.route.add(place);
    }
  }

  lock(): void {
    this.#isLocked = true;
  }

  /** Hides every path that no later `unveil` names. */
  drop(): void {
    this.#ownLayer();
  }

  #ownLayer(): Layer {
    if (this.#own === undefined) {
      this.#own = new Layer();
      this.#layers.push(this.#own);
    }
    return this.#own;
  }

  /** Gives a name as the rules write it, in a directory that ignores letter case. `prefix` is its path and a slash. */
  spellerFor(prefix: string, fold: (name: string) => string): (name: string) => string {
    const paths = this.#layers.flatMap(({ rules }) => [...rules.keys()].filter(path => path.startsWith(prefix)));
    const names = paths.map(path => path.slice(prefix.length).split("/", 1)[0]);
    const spellings = new Map(names.reverse().map(name => [fold(name), name]));
    return name => spellings.get(fold(name)) ?? name;
  }

  /** Whether the process may learn that `path` exists. */
  mayPass(path: string): boolean {
    return this.#layers.every(layer => layer.route.has(path) || layer.permissionsAt(path) !== "");
  }

  /** Fails with EACCES, and says that `wanted` is what was needed. */
  require(path: string, permissions: string, wanted: string = permissions): void {
    if (!this.#layers.every(layer => isSubset(permissions, layer.permissionsAt(path)))) refuse(path, wanted);
  }

  /** A new name, by link or rename, must not allow more than the old one, nor carry a file out from under a rule. */
  requireNoGain(oldPath: string, newPath: string): void {
    for (const layer of this.#layers) {
      const gained = layer.permissionsAt(newPath);
      if (!isSubset(gained, layer.permissionsAt(oldPath))) refuse(oldPath, gained);
      for (const path of layer.rules.keys()) {
        if (path.startsWith(`${oldPath}/`) || path.startsWith(`${newPath}/`)) {
          fail("EACCES", `${path} has an unveil rule of its own`);
        }
      }
    }
  }
}

/** The same answer whether or not the path exists. */
export function refuse(path: string, permissions: string): never {
  throw new SystemError("EACCES", "hidden by unveil", { path, permissions: permissions.replace(/^b?$/, "r") });
}
