/** From a specifier to a module, and from a module to all that it imports. */
import type { ImportAttribute, ModuleRequest } from "../../syntax/ast.ts";
import { attempt, ThrowCompletion } from "../completion.ts";
import { syntaxError, typeError } from "../errors.ts";
import { chargeFuel, currentRealm } from "../machine.ts";
import type { JSObject } from "../objects/object.ts";
import type { ModuleRecord } from "./record.ts";
import { SourceTextModule } from "./source-module.ts";

export type ModuleAnswer = (result: ModuleRecord | ThrowCompletion) => void;

/** A host's modules. Each method runs in the importer's realm, and refuses by throwing a guest exception. */
export interface ModuleLoader {
  /** The name of the module that `specifier` means in the script or module named `referrer`. */
  resolve(specifier: string, referrer: string): string;
  /**
   * Makes the module, and calls `answer` once: now, or later from inside `Agent.run`. `type` is the import attribute,
   * such as "json". A realm asks once for each name and type, and again only after a failure.
   */
  load(name: string, type: string | undefined, answer: ModuleAnswer): void;
  /** Adds the properties of `import.meta`. */
  initializeImportMeta?(meta: JSObject, module: ModuleRecord): void;
}

const NO_MODULES: ModuleLoader = {
  resolve: specifier => specifier,
  load(name) {
    throw typeError(`Cannot import '${name}': there are no modules here`);
  },
};

/** While a module is being loaded, its entry is the list of those who wait for it. */
const createModuleMap = (): Map<string, ModuleRecord | ModuleAnswer[]> => new Map();

function moduleKey(name: string, type: string | undefined): string {
  return type === undefined ? `:${name}` : `${type.length}:${type}${name}`;
}

/** Lets imports find a module that the host made unasked, such as the main one. An earlier one of its name stands. */
export function registerModule(module: ModuleRecord): void {
  const modules = module.realm.once(createModuleMap);
  const key = moduleKey(module.name, undefined);
  if (!modules.has(key)) modules.set(key, module);
}

/** The module of this name that the current realm has loaded, if any. */
export function findModule(name: string): ModuleRecord | undefined {
  const known = currentRealm().once(createModuleMap).get(moduleKey(name, undefined));
  return Array.isArray(known) ? undefined : known;
}

/** https://tc39.es/ecma262/#sec-AllImportAttributesSupported. Returns the complaint, if there is one. */
export function checkImportAttributes(attributes: readonly ImportAttribute[]): string | undefined {
  const unsupported = attributes.find(({ key }) => key !== "type");
  return unsupported && `Import attribute '${unsupported.key}' is not supported`;
}

/** https://tc39.es/ecma262/#sec-HostLoadImportedModule. It answers now or later, and throws no guest exception. */
export function fetchModule(specifier: string, type: string | undefined, referrer: string, answer: ModuleAnswer): void {
  chargeFuel(10);
  const realm = currentRealm();
  const loader = realm.agent.host.modules ?? NO_MODULES;
  const name = attempt(() => loader.resolve(specifier, referrer));
  if (name instanceof ThrowCompletion) {
    answer(name);
    return;
  }
  const known = realm.once(createModuleMap).get(moduleKey(name, type));
  if (known === undefined) startLoading(loader, name, type, answer);
  else if (Array.isArray(known)) known.push(answer);
  else answer(known);
}

function startLoading(loader: ModuleLoader, name: string, type: string | undefined, answer: ModuleAnswer): void {
  const modules = currentRealm().once(createModuleMap);
  const key = moduleKey(name, type);
  const waiting = [answer];
  const finish: ModuleAnswer = result => {
    if (modules.get(key) !== waiting) return;
    if (result instanceof ThrowCompletion) modules.delete(key);
    else modules.set(key, result);
    for (const each of waiting) each(result);
  };
  modules.set(key, waiting);
  try {
    const failure = attempt(() => loader.load(name, type, finish));
    if (failure instanceof ThrowCompletion) finish(failure);
  } catch (error) {
    if (modules.get(key) === waiting) modules.delete(key); // A limit ran out. The next import must not wait for ever.
    throw error;
  }
}

export type GraphCallback = (failure: ThrowCompletion | undefined) => void;

/** https://tc39.es/ecma262/#graphloadingstate-record */
class GraphLoad {
  private readonly visited = new Set<ModuleRecord>();
  private readonly unasked: [SourceTextModule, ModuleRequest][] = [];
  private unanswered = 0;
  private failure: ThrowCompletion | undefined;
  private isAsking = false;

  constructor(private done: GraphCallback | null) {}

  /** An answer that comes at once only adds to the loop's work, so the host's stack does not grow with the graph. */
  take(result: ModuleRecord | ThrowCompletion): void {
    if (result instanceof ThrowCompletion) this.failure ??= result;
    else this.visit(result);
    if (this.isAsking) return;
    this.isAsking = true;
    for (let next = this.unasked.pop(); next && !this.failure; next = this.unasked.pop()) this.ask(...next);
    this.isAsking = false;
    if (this.failure !== undefined || this.unanswered === 0) this.finish();
  }

  private visit(module: ModuleRecord): void {
    if (module.isLoaded || this.visited.has(module)) return;
    this.visited.add(module);
    if (!(module instanceof SourceTextModule)) return;
    for (const request of module.node.requests.toReversed()) this.unasked.push([module, request]);
  }

  private ask(module: SourceTextModule, request: ModuleRequest): void {
    chargeFuel(1);
    if (module.hasModuleFor(request)) {
      this.visit(module.moduleFor(request));
      return;
    }
    module.at(request.start, () => {
      const complaint = checkImportAttributes(request.attributes);
      if (complaint !== undefined) return this.take(syntaxError(complaint));
      this.unanswered++;
      fetchModule(request.specifier, request.attributes[0]?.value, module.name, result => {
        this.unanswered--;
        if (result instanceof ThrowCompletion) return this.take(result);
        module.setModuleFor(request, result);
        this.take(module.moduleFor(request));
      });
    });
  }

  private finish(): void {
    const { done, failure } = this;
    this.done = null;
    if (failure === undefined) for (const module of this.visited) module.isLoaded = true;
    done?.(failure);
  }
}

/** https://tc39.es/ecma262/#sec-LoadRequestedModules. If the loader answers at once, so does this. */
export function loadRequestedModules(module: ModuleRecord, done: GraphCallback): void {
  new GraphLoad(done).take(module);
}
