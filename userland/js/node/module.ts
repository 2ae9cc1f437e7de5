/** `node:module` and `node:url`, as far as a module needs them to find its neighbours. */
import { posix } from "node:path";
import type { Members } from "../../../libjs/runtime/define.ts";
import { Attributes } from "../../../libjs/runtime/objects/descriptor.ts";
import { construct, requireConstructor } from "../../../libjs/runtime/operations.ts";
import type { Value } from "../../../libjs/runtime/value.ts";
import { URL_INTERFACE, URLObject } from "../../../sandbox/globals/url.ts";
import { URL_SEARCH_PARAMS } from "../../../sandbox/globals/url-search-params.ts";
import { pathOfUrl, urlOfDirectory, urlOfFile } from "../packages/file-urls.ts";
import type { Runtime } from "../runtime.ts";
import { defineExport, requireString, toGuest } from "./data.ts";
import { codedError, invalidValue } from "./errors.ts";

function textOf(url: Value, name: string): string {
  return url instanceof URLObject ? url.getPart("href") : requireString(url, name);
}

export function moduleMembers(runtime: Runtime): Members {
  return define => {
    defineExport(define, "createRequire", (_thisValue, given) => {
      const text = textOf(given, "filename");
      const path = text.startsWith("/") ? text : pathOfUrl(text);
      if (path === undefined) throw invalidValue("filename", text);
      const directory = posix.resolve(path.endsWith("/") ? path : posix.dirname(path));
      return runtime.modules.commonJs.createRequire({ name: path, directory });
    });
  };
}

export function urlMembers({ system, realm }: Runtime): Members {
  return define => {
    const urlConstructor = requireConstructor(URL_INTERFACE.constructorIn(realm));
    define.value("URL", urlConstructor, Attributes.Default);
    define.value("URLSearchParams", URL_SEARCH_PARAMS.constructorIn(realm), Attributes.Default);
    defineExport(define, "fileURLToPath", (_thisValue, url) => {
      const text = textOf(url, "url");
      const path = pathOfUrl(text);
      if (path === undefined) throw codedError("TypeError", "ERR_INVALID_URL", `'${text}' is not the URL of a file`);
      return toGuest(path);
    });
    defineExport(define, "pathToFileURL", (_thisValue, given) => {
      const text = requireString(given, "path");
      const path = posix.resolve(system.call("getcwd"), text);
      return construct(urlConstructor, (text.endsWith("/") ? urlOfDirectory(path) : urlOfFile(path)).href);
    });
  };
}
