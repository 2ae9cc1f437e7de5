/**
 * From a specifier to the real path of a file, or the full name of a built-in module. For `import` it follows
 * https://nodejs.org/api/esm.html#resolution-algorithm, and for `require` https://nodejs.org/api/modules.html#all-together.
 */
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { chargeScan } from "../../../libjs/builtins/string/building.ts";
import type { ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { describe } from "../../../libjs/runtime/errors.ts";
import { ensureStackRoom } from "../../../libjs/runtime/stack-room.ts";
import { builtinModuleName } from "../node/builtin-modules.ts";
import { codedError, explain } from "../node/errors.ts";
import { LONGEST_URL, pathOfUrl, urlOfDirectory } from "./file-urls.ts";
import { ancestorsOf, type Manifest, type ModuleFiles } from "./files.ts";
import { resolveExport, resolveImport } from "./package-maps.ts";
import type { Request } from "./request.ts";

const EXTENSIONS = [".js", ".json"];
const RELATIVE_OR_ABSOLUTE = /^(\/|\.\.?(\/|$))/;
const DIRECTORY_ENDING = /(^|\/)\.{0,2}$/;
const URL_SCHEME = /^[a-z][a-z\d+.-]*:/i;
const PACKAGE_NAME = /^(@[^/\\%]+\/[^/\\%]+|[^@./\\%][^/\\%]*)(?=\/|$)/;

/** NODE_MODULES_PATHS */
export function nodeModulesPaths(start: string): string[] {
  return [...ancestorsOf(start)]
    .filter(directory => posix.basename(directory) !== "node_modules")
    .map(directory => posix.join(directory, "node_modules"));
}

class Resolution {
  constructor(
    private readonly files: ModuleFiles,
    private readonly request: Request,
  ) {}

  /** Like ESM_RESOLVE, but a file that is named in full need not exist, and its links are not followed. */
  locateImport(): string {
    const { specifier, importer } = this.request;
    if (RELATIVE_OR_ABSOLUTE.test(specifier) || /^file:/i.test(specifier))
      return this.pathIn(importer.directory, specifier);
    if (specifier.startsWith("#")) return this.locatePackageImport(this.files.scopeOf(importer.directory));
    if (!URL_SCHEME.test(specifier)) return this.locatePackage(specifier, importer.directory);
    return this.builtinWithScheme();
  }

  resolveImport(): string {
    const { files, request } = this;
    const path = this.locateImport();
    if (!path.startsWith("/")) return path;
    const found = files.findFile(path, request);
    if (found !== undefined) return found;
    if (request.refusal !== undefined) throw request.failure(request.refusal.code, explain(request.refusal));
    const meant = this.findModuleAt(path);
    const hint = meant === undefined ? "" : ` (an import must name its file in full: did you mean ${meant}?)`;
    if (files.isDirectory(path)) throw request.failure("ERR_UNSUPPORTED_DIR_IMPORT", `${path} is a directory${hint}`);
    throw request.notFound(`no such file${hint}`);
  }

  resolveRequire(): string {
    const { files, request } = this;
    const { specifier, importer } = request;
    if (/^(node|bellglass):/.test(specifier)) return this.builtinWithScheme();
    if (RELATIVE_OR_ABSOLUTE.test(specifier)) {
      const found = this.findRequired(importer.directory);
      if (found === undefined) throw request.notFound("no such file");
      return found;
    }
    const scope = files.scopeOf(importer.directory);
    if (specifier.startsWith("#") && scope?.imports !== undefined)
      return this.existing(this.locatePackageImport(scope));
    return builtinModuleName(specifier) ?? this.requirePackage(scope);
  }

  private builtinWithScheme(): string {
    const { request } = this;
    const name = builtinModuleName(request.specifier);
    if (name !== undefined) return name;
    if (/^(node|bellglass):/.test(request.specifier)) {
      throw request.failure("ERR_UNKNOWN_BUILTIN_MODULE", "js has no such built-in module");
    }
    throw request.failure("ERR_UNSUPPORTED_ESM_URL_SCHEME", "only file: URLs can be imported");
  }

  /** LOAD_PACKAGE_SELF and LOAD_NODE_MODULES. Unlike an import, it goes on upward past a package that lacks the file. */
  private requirePackage(scope: Manifest | undefined): string {
    const { files, request } = this;
    const { specifier, importer } = request;
    const name = PACKAGE_NAME.exec(specifier)?.[0];
    if (name !== undefined && isSelf(scope, name)) return this.existing(this.locateExport(scope, specifier, name));
    for (const folder of nodeModulesPaths(importer.directory)) {
      if (!files.isDirectory(folder)) {
        request.noteMiss(posix.join(folder, specifier));
        continue;
      }
      const manifest = name === undefined ? undefined : files.manifestIn(posix.join(folder, name));
      if (name !== undefined && manifest?.exports !== undefined) {
        return this.existing(this.locateExport(manifest, specifier, name));
      }
      const found = this.findRequired(folder);
      if (found !== undefined) return found;
    }
    throw this.missingPackage(specifier, "no such module");
  }

  /** PACKAGE_RESOLVE */
  private locatePackage(specifier: string, start: string): string {
    const { files, request } = this;
    const builtin = builtinModuleName(specifier);
    if (builtin !== undefined) return builtin;
    const name = PACKAGE_NAME.exec(specifier)?.[0];
    if (name === undefined)
      throw request.failure("ERR_INVALID_MODULE_SPECIFIER", "it is neither a path nor a package's name");
    const scope = files.scopeOf(start);
    if (isSelf(scope, name)) return this.locateExport(scope, specifier, name);
    for (const folder of nodeModulesPaths(start)) {
      const directory = posix.join(folder, name);
      if (!files.isDirectory(directory, request)) continue;
      const manifest = files.manifestIn(directory);
      if (manifest?.exports !== undefined) return this.locateExport(manifest, specifier, name);
      if (specifier !== name) return this.pathIn(directory, `.${specifier.slice(name.length)}`);
      const main = this.findMain(directory, request);
      if (main === undefined) throw request.notFound(`the package in ${directory} has no main file`);
      return main;
    }
    throw this.missingPackage(specifier, `no package '${name}' was found`);
  }

  private missingPackage(specifier: string, reason: string): ThrowCompletion {
    return this.request.notFound(
      isBuiltin(specifier) ? `js does not have Node's built-in module '${specifier}'` : reason,
    );
  }

  private locateExport(manifest: Manifest, specifier: string, name: string): string {
    return this.pathIn(manifest.directory, resolveExport(this.request, manifest, `.${specifier.slice(name.length)}`));
  }

  private locatePackageImport(scope: Manifest | undefined): string {
    const { request } = this;
    if (/^#($|\/)|\/$/.test(request.specifier)) {
      throw request.failure("ERR_INVALID_MODULE_SPECIFIER", 'it is not a valid name for an entry of "imports"');
    }
    if (scope === undefined) throw request.failure("ERR_PACKAGE_IMPORT_NOT_DEFINED", "no package.json is above it");
    const target = resolveImport(request, scope);
    return target.startsWith("./") ? this.pathIn(scope.directory, target) : this.locatePackage(target, scope.directory);
  }

  private pathIn(directory: string, url: string): string {
    const path = pathOfUrl(url, urlOfDirectory(directory));
    if (path === undefined)
      throw this.request.failure("ERR_INVALID_MODULE_SPECIFIER", `'${url}' is not the URL of a file`);
    return path;
  }

  private existing(path: string): string {
    const found = path.startsWith("/") ? this.files.findFile(path, this.request) : path;
    if (found === undefined) throw this.request.notFound("the package maps it to a file that is not there");
    return found;
  }

  private findRequired(directory: string): string | undefined {
    const { request } = this;
    const path = posix.resolve(directory, request.specifier);
    return DIRECTORY_ENDING.test(request.specifier) ? this.findMain(path, request) : this.findModuleAt(path, request);
  }

  /** LOAD_AS_FILE, then LOAD_AS_DIRECTORY */
  private findModuleAt(path: string, request?: Request): string | undefined {
    const found = this.findFirst([path, ...withExtensions(path)], request);
    return found ?? (this.files.isDirectory(path) ? this.findMain(path, request) : undefined);
  }

  /** LOAD_AS_DIRECTORY, which an import also uses for a package that has no "exports". */
  private findMain(directory: string, request?: Request): string | undefined {
    const main = this.files.manifestIn(directory)?.main;
    const candidates = withExtensions(posix.join(directory, "index"));
    if (typeof main === "string" && main !== "") {
      const path = posix.resolve(directory, main);
      candidates.unshift(path, ...withExtensions(path), ...withExtensions(posix.join(path, "index")));
    }
    return this.findFirst(candidates, request);
  }

  private findFirst(paths: readonly string[], request?: Request): string | undefined {
    for (const path of paths) {
      const found = this.files.findFile(path, request);
      if (found !== undefined) return found;
    }
    return undefined;
  }
}

function withExtensions(path: string): string[] {
  return EXTENSIONS.map(extension => path + extension);
}

/** Whether `name` means the package that the importer is in. */
function isSelf(scope: Manifest | undefined, name: string): scope is Manifest & { readonly name: string } {
  return scope?.name === name && scope.exports !== undefined;
}

function startResolution(files: ModuleFiles, request: Request): Resolution {
  const { specifier } = request;
  if (specifier.length > LONGEST_URL) {
    throw codedError("TypeError", "ERR_INVALID_MODULE_SPECIFIER", `The specifier ${describe(specifier)} is too long`);
  }
  chargeScan(specifier.length);
  ensureStackRoom();
  return new Resolution(files, request);
}

/** Throws a guest error with the code that Node gives. */
export function resolveModule(files: ModuleFiles, request: Request): string {
  const resolution = startResolution(files, request);
  return request.kind === "import" ? resolution.resolveImport() : resolution.resolveRequire();
}

/** For `import.meta.resolve`, which does not mind a missing file. */
export function locateModule(files: ModuleFiles, request: Request): string {
  const path = startResolution(files, request).locateImport();
  return (path.startsWith("/") ? files.findFile(path) : undefined) ?? path;
}
