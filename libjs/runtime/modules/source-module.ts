/** https://tc39.es/ecma262/#sec-source-text-module-records */
import type { Identifier, Module, ModuleRequest } from "../../syntax/ast.ts";
import { parseModule } from "../../syntax/index.ts";
import type { Binding } from "../../syntax/scope.ts";
import type { Source } from "../../syntax/source.ts";
import { runAsync } from "../coroutines/async-function.ts";
import type { PromiseObject } from "../coroutines/promise.ts";
import { syntaxError } from "../errors.ts";
import { type Coroutine, ResumeMode } from "../language/code.ts";
import { createEnvironment, type Environment, environmentTemplate, importLink } from "../language/environment.ts";
import { parseAsGuest } from "../language/programs.ts";
import { type FrameOwner, popFrame, pushFrame } from "../machine.ts";
import type { JSObject } from "../objects/object.ts";
import { getModuleNamespace } from "./namespace.ts";
import { ModuleRecord, NAMESPACE, type ResolvedBinding } from "./record.ts";

function slotOf(identifier: Identifier): number {
  return (identifier.binding as Binding).slot; // Analysis gives one to every import and export.
}

export class SourceTextModule extends ModuleRecord {
  readonly environment: Environment;
  importMeta: JSObject | null = null;
  private readonly requested = new Map<ModuleRequest, ModuleRecord>();
  private readonly topLevel: FrameOwner;
  private coroutine: Coroutine | null = null;

  constructor(
    readonly node: Module,
    name: string,
  ) {
    super(name, node.isAsync);
    this.environment = createEnvironment(environmentTemplate(node.scope), null);
    this.topLevel = { realm: this.realm, source: node.source, name: "" };
    for (const { exportName, local } of node.localExports) {
      this.exports.set(exportName, { module: this, slot: slotOf(local) });
    }
  }

  /** Runs `action` so that the stack of any error it makes starts at this offset in the module. */
  at<T>(position: number, action: () => T): T {
    const frame = pushFrame(this.topLevel);
    frame.position = position;
    const result = action();
    popFrame(frame);
    return result;
  }

  hasModuleFor(request: ModuleRequest): boolean {
    return this.requested.has(request);
  }

  moduleFor(request: ModuleRequest): ModuleRecord {
    return this.requested.get(request) as ModuleRecord;
  }

  /** The first answer to a request stands. The last request to be answered completes the tables. */
  setModuleFor(request: ModuleRequest, module: ModuleRecord): void {
    const { node, requested } = this;
    if (requested.has(request)) return;
    requested.set(request, module);
    if (requested.size < node.requests.length) return;
    for (const each of node.requests) this.dependencies.push(this.moduleFor(each));
    for (const each of node.starExports) this.starExports.push(this.moduleFor(each));
    for (const { exportName, importName, request: each } of node.indirectExports) {
      const from = this.moduleFor(each);
      this.exports.set(
        exportName,
        importName === null ? { module: from, slot: NAMESPACE } : { module: from, importName },
      );
    }
  }

  initializeEnvironment(): void {
    const { node, environment } = this;
    for (const { request, importName, start } of node.indirectExports) {
      if (importName !== null) this.resolveImport(request, importName, start);
    }
    for (const { request, importName, local } of node.imports) {
      environment[slotOf(local)] =
        importName === null
          ? getModuleNamespace(this.moduleFor(request))
          : linkTo(this.resolveImport(request, importName, local.start));
    }
    if (this.coroutine !== null) return;
    const coroutine = this.realm.agent.tier.startProgram(node, this, environment);
    coroutine.resume(ResumeMode.Next, undefined); // Instantiates its functions.
    this.coroutine = coroutine;
  }

  private resolveImport(request: ModuleRequest, name: string, position: number): ResolvedBinding {
    const resolution = this.moduleFor(request).resolveExport(name);
    if (resolution !== null && resolution !== "ambiguous") return resolution;
    const problem =
      resolution === null ? "does not provide an export named" : "contains conflicting star exports for name";
    throw this.at(position, () => syntaxError(`The requested module '${request.specifier}' ${problem} '${name}'`));
  }

  execute(): PromiseObject | undefined {
    const coroutine = this.coroutine as Coroutine; // It is linked.
    this.coroutine = null;
    if (this.hasTopLevelAwait) return runAsync(coroutine, this.realm);
    coroutine.resume(ResumeMode.Next, undefined);
    return undefined;
  }
}

function linkTo({ module, slot }: ResolvedBinding): Environment {
  return slot === NAMESPACE ? importLink([null, getModuleNamespace(module)], 1) : importLink(module.environment, slot);
}

/**
 * https://tc39.es/ecma262/#sec-parsemodule, in the current realm. Throws a guest SyntaxError. `name` is what the loader
 * knows it by, if that is not what stack traces should call it.
 */
export function createSourceModule(source: Source, name: string = source.name): SourceTextModule {
  return new SourceTextModule(
    parseAsGuest(options => parseModule(source, options)),
    name,
  );
}
