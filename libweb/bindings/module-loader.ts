import { createJsonModule } from "../../libjs/builtins/json-module.ts";
import { attempt } from "../../libjs/runtime/completion.ts";
import { typeError } from "../../libjs/runtime/errors.ts";
import { createSourceModule, type ModuleLoader } from "../../libjs/runtime/modules/index.ts";
import { Source } from "../../libjs/syntax/source.ts";
import { parseURL } from "../dom/infra/urls.ts";
import { decode } from "../dom/parsing/encoding.ts";
import type { WindowRealm } from "./window-realm.ts";

/** Imports by URL, through the page's loader. There are no import maps. https://html.spec.whatwg.org/#hostloadimportedmodule */
export function createModuleLoader(currentHome: () => WindowRealm): ModuleLoader {
  return {
    resolve(specifier, referrer) {
      const base = parseURL(referrer)?.href ?? currentHome().window.document.baseURL;
      const url = parseURL(specifier, /^\.{0,2}\//.test(specifier) ? base : undefined);
      if (!url) throw typeError(`Cannot resolve module '${specifier}': it must be a URL, or start with /, ./ or ../`);
      return url.href;
    },

    load(url, type, answer) {
      const home = currentHome();
      const release = home.window.document.lifecycle.delayLoad();
      home.window.fetchInTask(url, resource => {
        const parse = (): ReturnType<typeof createJsonModule | typeof createSourceModule> => {
          if (!resource) throw typeError(`Cannot load module '${url}'`);
          const source = new Source(url, decode(resource.content, "text", "utf-8").text);
          return type === "json" ? createJsonModule(source) : createSourceModule(source);
        };
        home.enter(() => answer(attempt(parse)));
        release();
      });
    },

    initializeImportMeta(meta, module) {
      meta.putOwn("url", module.name.replace(/#inline-\d+$/, ""));
    },
  };
}
