/** The expressions through which code reaches the module system. */
import type { ImportAttribute } from "../../syntax/ast.ts";
import { attempt, ThrowCompletion } from "../completion.ts";
import { toJSString } from "../conversions.ts";
import { createPromise, type PromiseObject, whenSettled } from "../coroutines/promise.ts";
import { describe, typeError } from "../errors.ts";
import type { Origin } from "../language/code.ts";
import type { JSObject } from "../objects/object.ts";
import { createObject } from "../objects/plain-object.ts";
import { requireObject } from "../operations.ts";
import type { Value } from "../value.ts";
import { evaluateModule } from "./evaluation.ts";
import { linkModule } from "./linking.ts";
import { checkImportAttributes, fetchModule, loadRequestedModules } from "./loading.ts";
import { getModuleNamespace } from "./namespace.ts";
import type { ModuleRecord } from "./record.ts";
import type { SourceTextModule } from "./source-module.ts";

/** https://tc39.es/ecma262/#sec-evaluate-import-call, once its arguments are evaluated. Hosts may call it too. */
export function importDynamically(origin: Origin, specifier: Value, options?: Value): PromiseObject {
  const promise = createPromise();
  const failure = attempt(() => {
    const text = toJSString(specifier);
    fetchModule(text, readTypeAttribute(options), origin.name, result => {
      if (result instanceof ThrowCompletion) promise.reject(result.value);
      else continueDynamicImport(result, promise);
    });
  });
  if (failure instanceof ThrowCompletion) promise.reject(failure.value);
  return promise;
}

function readTypeAttribute(options: Value): string | undefined {
  const given =
    options === undefined ? undefined : requireObject(options, "The second argument of import()").get("with");
  if (given === undefined) return undefined;
  const object = requireObject(given, "The 'with' option of import()");
  const entries: [string, Value][] = [];
  for (const key of object.ownPropertyKeys()) {
    if (typeof key !== "symbol" && object.getOwnProperty(key)?.enumerable) entries.push([String(key), object.get(key)]);
  }
  const attributes = entries.map(([key, value]): ImportAttribute => {
    if (typeof value !== "string")
      throw typeError(`Import attribute '${key}' must be a string, not ${describe(value)}`);
    return { key, value };
  });
  const complaint = checkImportAttributes(attributes);
  if (complaint !== undefined) throw typeError(complaint);
  return attributes[0]?.value;
}

/** https://tc39.es/ecma262/#sec-ContinueDynamicImport */
function continueDynamicImport(module: ModuleRecord, promise: PromiseObject): void {
  loadRequestedModules(module, loadFailure => {
    module.realm.agent.enqueueJob(module.realm, () => {
      const failure = loadFailure ?? attempt(() => linkModule(module));
      if (failure instanceof ThrowCompletion) return promise.reject(failure.value);
      whenSettled(
        evaluateModule(module),
        () => promise.resolve(getModuleNamespace(module)),
        reason => promise.reject(reason),
      );
    });
  });
}

/** https://tc39.es/ecma262/#sec-meta-properties-runtime-semantics-evaluation */
export function getImportMeta(origin: Origin): JSObject {
  const module = origin as SourceTextModule; // The parser allows `import.meta` nowhere else.
  if (module.importMeta === null) {
    const meta = createObject(null);
    module.realm.agent.host.modules?.initializeImportMeta?.(meta, module);
    module.importMeta = meta;
  }
  return module.importMeta;
}
