/** Walks a parsed program once, to build its scopes and collect the uses of names. See ../scope.ts for the result. */
import {
  type ClassNode,
  type FunctionDeclaration,
  FunctionKind,
  type FunctionNode,
  type Identifier,
  type Module,
  type PrivateIdentifier,
  type Program,
  type Statement,
  type ThisExpression,
} from "../ast.ts";
import { boundNames, containsExpression } from "../bound-names.ts";
import { ParseError } from "../parse-error.ts";
import { Activation, BindingKind, HiddenName, NEVER, type Reference, Scope, ScopeKind } from "../scope.ts";
import { Declarations, evalVariableScopeOf } from "./declarations.ts";
import { visitExpression, visitPattern } from "./expressions.ts";
import {
  addBinding,
  argumentsBinding,
  bindsArguments,
  bindsThis,
  implicitBinding,
  mapArguments,
} from "./implicit-bindings.ts";
import { allocateBindings, Resolver, Use } from "./resolver.ts";
import { visitStatements } from "./statements.ts";

const TOP_SCOPE_KINDS = { Script: ScopeKind.Script, Module: ScopeKind.Module, EvalCode: ScopeKind.Eval } as const;

const STEPS_BETWEEN_REPORTS = 256;

function isProgram(root: Program | FunctionNode): root is Program {
  return root.type in TOP_SCOPE_KINDS;
}

export class Analyzer {
  private readonly resolver: Resolver;
  private readonly scopes: Scope[] = [];
  /** Steps that need to know what was used. */
  readonly afterResolution: (() => void)[] = [];
  readonly declarations: Declarations;
  scope: Scope;
  isStrict: boolean;
  isInLoop = false;
  thisProperties: Set<string> | null = null;
  /** Whether `this` here is that of a module's top level. */
  private isThisUndefined: boolean;
  private steps = 0;

  /** `outer` is the scope around a direct eval, or around a function whose body was skipped until now. */
  constructor(
    private readonly root: Program | FunctionNode,
    outer: Scope | null,
    private readonly onProgress: () => void,
  ) {
    this.resolver = new Resolver(outer?.activation ?? null);
    this.isStrict = root.isStrict;
    let openScope: Scope | null = null;
    let variableScope: Scope | null = null;
    if (isProgram(root)) {
      root.activation = new Activation(null, outer?.activation ?? null);
      root.scope = new Scope(TOP_SCOPE_KINDS[root.type], outer, root.activation);
      this.scopes.push(root.scope);
      if (root.type === "EvalCode" && !root.isStrict) root.variableScope = variableScope = evalVariableScopeOf(outer);
      if (root.type === "Script" || (root.type === "EvalCode" && !root.isStrict)) openScope = root.scope;
    }
    this.scope = isProgram(root) ? root.scope : (outer as Scope);
    this.isThisUndefined = thisScopeOf(this.scope).kind === ScopeKind.Module;
    this.declarations = new Declarations(root.source, openScope, variableScope, () => this.step());
  }

  /** Call for each node or name, so that a large tree can be interrupted. */
  step(): void {
    if (++this.steps % STEPS_BETWEEN_REPORTS === 0) this.onProgress();
  }

  analyze(): void {
    const { root } = this;
    if (isProgram(root)) this.visitProgram(root);
    else this.visitFunction(root, 0);
    this.resolver.resolveAll(() => this.step());
    for (const step of this.afterResolution) step();
    for (const scope of this.scopes) {
      this.step();
      if (scope.activation.argumentsBinding?.scope === scope) mapArguments(scope);
      allocateBindings(scope);
    }
  }

  private visitProgram(program: Program): void {
    if (program.type === "Module") this.declareImports(program);
    this.visitBody(program.body);
    if (program.type === "Module") this.resolveExports(program);
    else this.declarations.listOuterNames(program.declarations);
  }

  private declareImports(module: Module): void {
    for (const { local, importName } of module.imports) {
      const isNamespace = importName === null;
      const kind = isNamespace ? BindingKind.Const : BindingKind.Import;
      const binding = this.declarations.declareLexical(this.scope, local, kind, isNamespace ? 0 : NEVER);
      if (binding === null) continue;
      binding.isReassigned = !isNamespace;
      this.resolver.deadZones.expose(binding);
      local.binding = binding;
    }
  }

  private resolveExports(module: Module): void {
    for (const { local } of module.localExports) {
      const binding = this.scope.bindings.get(local.name);
      if (binding === undefined) this.fail(`Export '${local.name}' is not defined in module`, local.start);
      this.resolver.deadZones.expose(binding);
      local.binding = binding;
    }
  }

  private fail(message: string, offset: number): never {
    throw new ParseError(message, this.root.source, offset);
  }

  openScope(kind: ScopeKind, activation = this.scope.activation): Scope {
    this.scope = new Scope(kind, this.scope, activation);
    this.scopes.push(this.scope);
    return this.scope;
  }

  closeScope(scope: Scope | null): void {
    if (scope?.parent) this.scope = scope.parent;
  }

  use(reference: Reference & { start: number }, use = Use.Read): void {
    this.resolver.add(reference, this.scope, use);
  }

  /** For a name that the current scope declares, at its declaration. */
  bind(identifier: Identifier): void {
    identifier.binding = this.scope.bindings.get(identifier.name) ?? null;
  }

  useThis(node: ThisExpression): void {
    if (this.isThisUndefined) node.isUndefined = true;
    else this.use(node);
  }

  /** Looks the name up at once, since a class declares its private names only after its heritage. */
  usePrivateName(node: PrivateIdentifier): void {
    let scope: Scope | null = this.scope;
    while (scope !== null && !(scope.kind === ScopeKind.Class && scope.bindings.has(node.name))) scope = scope.parent;
    node.binding = scope?.bindings.get(node.name) ?? null;
    if (node.binding === null)
      this.fail(`Private field '${node.name}' must be declared in an enclosing class`, node.start);
    if (node.binding.scope.activation !== this.scope.activation) node.binding.isCaptured = true;
  }

  noteDirectEval(): Scope {
    this.resolver.addDirectEval(this.scope, this.isStrict, this.root.scope);
    return this.scope;
  }

  private visitBody(body: Statement[]): void {
    this.declarations.hoist(this.scope, body);
    visitStatements(this, body, 0);
  }

  /** `scopeStart` is where the scope starts that the declaration is hoisted in. */
  visitFunctionDeclaration(node: FunctionDeclaration, scopeStart: number): void {
    const { scope } = this;
    if (scope.kind === ScopeKind.Block) node.annexBTarget = this.declarations.declareAnnexBVariable(scope, node);
    const activation = this.visitFunction(node, scopeStart);
    const binding = scope.bindings.get(node.id.name);
    if (binding === undefined) {
      this.declarations.resolveOuterVariable(node.id);
    } else {
      node.id.binding = binding;
      binding.declaredFunction = activation;
    }
    // Globals, Annex B variables and `arguments` give access to the function without mentioning its binding.
    if (binding === undefined || binding.kind === BindingKind.Parameter || node.annexBTarget !== null) {
      this.resolver.deadZones.mention(activation, 0);
    }
  }

  visitFunction(node: FunctionNode, callableFrom: number): Activation {
    const activation = new Activation(node, this.scope.activation);
    activation.callableFrom = callableFrom;
    if (node.skipped === null || node === this.root) {
      this.visitParametersAndBody(node, activation);
    } else {
      node.skipped.outerScope = this.scope;
      this.resolver.addSkipped(activation);
    }
    return activation;
  }

  private visitParametersAndBody(node: FunctionNode, activation: Activation): void {
    const { scope: outer, isStrict, isInLoop, thisProperties, isThisUndefined } = this;
    const scope = this.openScope(ScopeKind.Function, activation);
    node.activation = activation;
    node.scope = scope;
    this.isStrict = node.isStrict;
    this.isInLoop = false;
    this.thisProperties = null;
    if (node.kind !== FunctionKind.Arrow) this.isThisUndefined = false;

    const hasExpressions = !node.hasSimpleParameters && node.params.some(containsExpression);
    this.visitParameters(node, hasExpressions);
    if (hasExpressions) node.bodyScope = this.openScope(ScopeKind.Body);
    this.visitBody(node.body);
    this.addRequiredBindings(node);

    activation.thisPropertyCount = this.countThisProperties();
    this.scope = outer;
    this.isStrict = isStrict;
    this.isInLoop = isInLoop;
    this.thisProperties = thisProperties;
    this.isThisUndefined = isThisUndefined;
  }

  private visitParameters({ params, scope, hasSimpleParameters }: FunctionNode, hasExpressions: boolean): void {
    const { declarations } = this;
    if (hasSimpleParameters) {
      for (const id of params as Identifier[]) id.binding = declarations.declareParameter(scope, id, 0);
      return;
    }
    for (const parameter of params) {
      for (const id of boundNames(parameter))
        declarations.declareParameter(scope, id, hasExpressions ? parameter.end : 0);
    }
    for (const parameter of params) visitPattern(this, parameter, null);
  }

  private countThisProperties(): number {
    return this.thisProperties?.size ?? 0;
  }

  /** Adds the implicit bindings that a function needs although no name refers to them. */
  private addRequiredBindings({ scope, bodyScope, kind, isDefaultConstructor }: FunctionNode): void {
    if (bindsArguments(scope) && (bodyScope ?? scope).bindings.get("arguments")?.kind === BindingKind.Var) {
      argumentsBinding(scope);
      if (bodyScope !== null) scope.activation.onlyReadsArguments = false;
    }
    if (kind !== FunctionKind.DerivedConstructor) return;
    implicitBinding(scope, HiddenName.This);
    if (!isDefaultConstructor) return;
    implicitBinding(scope, HiddenName.Callee);
    implicitBinding(scope, HiddenName.NewTarget);
  }

  visitClass(node: ClassNode): void {
    const { isStrict } = this;
    this.isStrict = true;
    const scope = this.openScope(ScopeKind.Class);
    // No method can be called until the closing brace, where the inner name gets its value.
    const closingBrace = node.end - 1;
    const inner = node.id === null ? null : addBinding(scope, node.id.name, BindingKind.Const);
    if (inner !== null) inner.liveFrom = closingBrace;
    if (node.superClass !== null) visitExpression(this, node.superClass);
    this.declarePrivateNames(node);
    for (const element of node.elements) {
      if (typeof element.key !== "string") {
        if (element.key.type === "PrivateIdentifier") this.usePrivateName(element.key);
        else visitExpression(this, element.key);
      }
      if (element.type === "MethodDefinition") this.visitFunction(element.value, closingBrace);
      else element.target.binding = addBinding(scope, element.target.name, BindingKind.Hidden);
    }
    for (const member of [node.constructorFunction, node.instanceInitializer, node.staticInitializer]) {
      if (member !== null) this.visitFunction(member, closingBrace);
    }
    this.closeScope(scope);
    this.isStrict = isStrict;
    this.afterResolution.push(() => {
      if (inner?.isUsed === false) scope.deleteBinding(inner.name);
      else node.innerBinding = inner;
      if (scope.bindings.size > 0) node.scope = scope;
    });
  }

  private declarePrivateNames(node: ClassNode): void {
    const members = [node.elements, node.instanceInitializer?.body ?? [], node.staticInitializer?.body ?? []].flat();
    for (const member of members) {
      if (member.type !== "MethodDefinition" && member.type !== "FieldDefinition") continue;
      const { key } = member;
      if (typeof key === "string" || key.type !== "PrivateIdentifier" || this.scope.bindings.has(key.name)) continue;
      node.privateNames.push(addBinding(this.scope, key.name, BindingKind.Hidden));
    }
  }
}

/** The scope that gives `this` its value: that of a function, or else the outermost. */
export function thisScopeOf(from: Scope): Scope {
  let scope = from;
  while (scope.parent !== null && !bindsThis(scope)) scope = scope.parent;
  return scope;
}
