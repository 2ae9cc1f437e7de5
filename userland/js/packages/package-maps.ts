/** The "exports" and "imports" of a package.json: https://nodejs.org/api/esm.html#resolution-algorithm-specification */
import { reserveString } from "../../../libjs/builtins/string/building.ts";
import { chargeFuel } from "../../../libjs/runtime/machine.ts";
import type { Manifest } from "./files.ts";
import type { Request } from "./request.ts";

/** Those that Node matches, besides "import" or "require". */
const CONDITIONS = ["node", "module-sync", "default"];

type Mapping = Readonly<Record<string, unknown>>;

/** A fallback array passes over one of these. */
class InvalidTarget {
  constructor(readonly target: unknown) {}
}

/** Null if the package excludes it, and undefined if no condition matches. */
type Outcome = string | InvalidTarget | null | undefined;

function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Whether a path could leave the package or enter another, however it is escaped. */
function hasForbiddenSegment(path: string): boolean {
  const unescaped = path.replace(/%([0-7][\da-f])/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  return /(^|[/\\])(\.\.?|node_modules)([/\\]|$)/i.test(unescaped.replace(/[\t\n\r]/g, ""));
}

/** PATTERN_KEY_COMPARE: the longer prefix wins, and then the longer key. */
function isMoreSpecific(key: string, other: string): boolean {
  return (key.indexOf("*") - other.indexOf("*") || key.length - other.length) > 0;
}

/** The entry for `subpath`, with what its `*` stands for. */
function findEntry(mapping: Mapping, subpath: string): { target: unknown; match?: string } | undefined {
  if (Object.hasOwn(mapping, subpath) && !subpath.includes("*") && !subpath.endsWith("/")) {
    return { target: mapping[subpath] };
  }
  let best: { key: string; target: unknown; match: string } | undefined;
  for (const [key, target] of Object.entries(mapping)) {
    chargeFuel(4);
    const [prefix, suffix, ...more] = key.split("*");
    if (suffix === undefined || more.length > 0 || subpath.length < key.length) continue;
    if (!subpath.startsWith(prefix) || !subpath.endsWith(suffix)) continue;
    if (best === undefined || isMoreSpecific(key, best.key)) {
      best = { key, target, match: subpath.slice(prefix.length, subpath.length - suffix.length) };
    }
  }
  return best;
}

class MapLookup {
  constructor(
    private readonly request: Request,
    private readonly manifest: Manifest,
    private readonly field: "exports" | "imports",
  ) {}

  /** PACKAGE_IMPORTS_EXPORTS_RESOLVE */
  resolve(mapping: Mapping, subpath: string): string {
    const { request, manifest, field } = this;
    const entry = findEntry(mapping, subpath);
    const outcome = entry && this.resolveTarget(entry.target, entry.match);
    if (typeof outcome === "string") return outcome;
    const where = `the "${field}" of ${manifest.path}`;
    if (outcome instanceof InvalidTarget) {
      const problem = `map '${subpath}' to ${JSON.stringify(outcome.target)}, which is not a path inside the package`;
      throw request.failure("ERR_INVALID_PACKAGE_TARGET", `${where} ${problem} that starts with "./"`);
    }
    let problem = outcome === null ? `exclude '${subpath}'` : `do not define '${subpath}'`;
    if (entry !== undefined && outcome === undefined)
      problem += ` for any of ${[request.kind, ...CONDITIONS].join(", ")}`;
    const code = field === "exports" ? "ERR_PACKAGE_PATH_NOT_EXPORTED" : "ERR_PACKAGE_IMPORT_NOT_DEFINED";
    throw request.failure(code, `${where} ${problem}`);
  }

  /** PACKAGE_TARGET_RESOLVE */
  private resolveTarget(target: unknown, match: string | undefined): Outcome {
    chargeFuel(4);
    if (typeof target === "string") return this.resolveString(target, match);
    if (Array.isArray(target)) return this.resolveFallbacks(target, match);
    if (isMapping(target)) return this.resolveConditions(target, match);
    return target === null ? null : new InvalidTarget(target);
  }

  private resolveString(target: string, match: string | undefined): Outcome {
    const isPath = target.startsWith("./");
    const isValid = isPath
      ? !hasForbiddenSegment(target.slice(2))
      : this.field === "imports" && !/^(\.\.\/|\/|[a-z][a-z\d+.-]*:)/i.test(target);
    if (!isValid) return new InvalidTarget(target);
    if (match === undefined) return target;
    if (isPath && hasForbiddenSegment(match)) {
      throw this.request.failure("ERR_INVALID_MODULE_SPECIFIER", `'${match}' may not stand for the * of a pattern`);
    }
    const pieces = target.split("*");
    reserveString(target.length + pieces.length * match.length);
    return pieces.join(match);
  }

  private resolveFallbacks(targets: readonly unknown[], match: string | undefined): Outcome {
    let last: Outcome = targets.length === 0 ? null : undefined;
    for (const target of targets) {
      const outcome = this.resolveTarget(target, match);
      if (typeof outcome === "string") return outcome;
      if (outcome !== undefined) last = outcome;
    }
    return last;
  }

  private resolveConditions(conditions: Mapping, match: string | undefined): Outcome {
    const names = Object.keys(conditions);
    chargeFuel(names.length);
    if (names.some(name => /^(0|[1-9]\d*)$/.test(name))) throw this.invalidConfig("may not have numeric keys");
    for (const name of names) {
      if (name !== this.request.kind && !CONDITIONS.includes(name)) continue;
      const outcome = this.resolveTarget(conditions[name], match);
      if (outcome !== undefined) return outcome;
    }
    return undefined;
  }

  invalidConfig(problem: string): unknown {
    return this.request.failure(
      "ERR_INVALID_PACKAGE_CONFIG",
      `the "${this.field}" of ${this.manifest.path} ${problem}`,
    );
  }
}

/** PACKAGE_EXPORTS_RESOLVE. `subpath` is "." or starts with "./". Returns a URL relative to the package. */
export function resolveExport(request: Request, manifest: Manifest, subpath: string): string {
  const { exports } = manifest;
  const lookup = new MapLookup(request, manifest, "exports");
  if (typeof exports === "string" || Array.isArray(exports)) return lookup.resolve({ ".": exports }, subpath);
  const mapping = isMapping(exports) ? exports : {};
  const keys = Object.keys(mapping);
  chargeFuel(keys.length);
  const subpathCount = keys.filter(key => key.startsWith(".")).length;
  if (subpathCount === keys.length) return lookup.resolve(mapping, subpath);
  if (subpathCount === 0) return lookup.resolve({ ".": mapping }, subpath);
  throw lookup.invalidConfig("may not mix subpaths with conditions");
}

/** PACKAGE_IMPORTS_RESOLVE. Returns a URL relative to the package, which starts with "./", or a package's specifier. */
export function resolveImport(request: Request, manifest: Manifest): string {
  const mapping = isMapping(manifest.imports) ? manifest.imports : {};
  return new MapLookup(request, manifest, "imports").resolve(mapping, request.specifier);
}
