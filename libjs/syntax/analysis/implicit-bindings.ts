/** The bindings of a function that exist only if something uses them. */
import { FunctionKind } from "../ast.ts";
import { Binding, BindingKind, HiddenName, NEVER, type Scope, ScopeKind } from "../scope.ts";

export function addBinding(scope: Scope, name: string, kind: BindingKind, key = name): Binding {
  const binding = new Binding(name, kind, scope);
  binding.isWritten = kind !== BindingKind.Var;
  scope.setBinding(key, binding);
  return binding;
}

/** Whether the scope belongs to a function with its own `this`, `new.target` and `super`. */
export function bindsThis(scope: Scope): boolean {
  return scope.kind === ScopeKind.Function && scope.activation.node?.kind !== FunctionKind.Arrow;
}

export function bindsArguments(scope: Scope): boolean {
  return bindsThis(scope) && scope.activation.node?.kind !== FunctionKind.ClassInitializer;
}

/** Finds or makes the implicit binding for a name that a `Function` scope does not declare. */
export function implicitBinding(scope: Scope, name: string): Binding | undefined {
  const { activation } = scope;
  if (bindsThis(scope)) {
    switch (name) {
      case HiddenName.This:
        activation.thisBinding ??= createThisBinding(scope);
        return activation.thisBinding;
      case HiddenName.NewTarget:
        activation.newTargetBinding ??= addBinding(scope, name, BindingKind.Hidden);
        return activation.newTargetBinding;
      case HiddenName.Callee:
        activation.calleeBinding ??= addBinding(scope, name, BindingKind.Hidden);
        return activation.calleeBinding;
      case "arguments":
        return bindsArguments(scope) ? argumentsBinding(scope) : undefined;
    }
  }
  const { node } = activation;
  if (node?.id?.name !== name || node.type !== "FunctionExpression") return undefined;
  activation.nameBinding ??= addBinding(scope, name, BindingKind.FunctionName, HiddenName.OwnName);
  return activation.nameBinding;
}

function createThisBinding(scope: Scope): Binding {
  const binding = addBinding(scope, HiddenName.This, BindingKind.Hidden);
  const { node } = scope.activation;
  if (node?.kind !== FunctionKind.DerivedConstructor) return binding;
  const superCall = node.body.find(item => item.type === "ExpressionStatement" && item.expression.type === "SuperCall");
  binding.liveFrom = superCall?.end ?? NEVER;
  binding.hasDeadZone = true;
  return binding;
}

/** The binding of the `arguments` object, which a `var` may share. Undefined if another declaration takes the name. */
export function argumentsBinding(scope: Scope): Binding | undefined {
  const { activation } = scope;
  if (activation.argumentsBinding !== null) return activation.argumentsBinding;
  const binding = scope.bindings.get("arguments") ?? addBinding(scope, "arguments", BindingKind.Var);
  if (binding.kind !== BindingKind.Var || binding.declaredFunction !== null) return undefined;
  binding.isWritten = true;
  activation.argumentsBinding = binding;
  activation.onlyReadsArguments = true;
  return binding;
}

/** Makes every implicit binding of a `Function` scope, for the sake of a direct eval. */
export function addAllImplicitBindings(scope: Scope): void {
  const ownName = scope.activation.node?.id?.name ?? "arguments";
  for (const name of [HiddenName.This, HiddenName.NewTarget, HiddenName.Callee, "arguments", ownName]) {
    if (!scope.bindings.has(name)) implicitBinding(scope, name);
  }
}

/**
 * Decides, once all uses are known, whether `arguments` must alias the parameters. It need not if neither side is ever
 * written. Passing it to `apply` counts as a write, since that `apply` may be anyone's, unless no parameter is read.
 */
export function mapArguments(scope: Scope): void {
  const { activation } = scope;
  if (!activation.node?.hasSimpleParameters || activation.node.isStrict) return;
  const parameters = [...scope.bindings.values()].filter(({ kind }) => kind === BindingKind.Parameter);
  const isPassedToApply = activation.passesArgumentsToApply;
  const isObservable = parameters.some(({ isReassigned, isUsed }) => isReassigned || (isUsed && isPassedToApply));
  if (activation.onlyReadsArguments && !isObservable) return;
  activation.hasMappedArguments = true;
  for (const parameter of parameters) parameter.isCaptured = parameter.isReassigned = true;
}
