/** Puts declared names into scopes, and reports those that clash. */
import {
  type FunctionDeclaration,
  FunctionKind,
  type Identifier,
  type OuterDeclarations,
  type Statement,
} from "../ast.ts";
import { boundNames, declaredNames } from "../bound-names.ts";
import { ParseError } from "../parse-error.ts";
import { createIdentifier } from "../parser/identifiers.ts";
import { type Binding, BindingKind, Disposal, type Reference, type Scope, ScopeKind } from "../scope.ts";
import type { Source } from "../source.ts";
import { addBinding } from "./implicit-bindings.ts";

/** The function that a statement declares, looking through labels. */
function declaredFunction(statement: Statement): FunctionDeclaration | null {
  let inner = statement;
  while (inner.type === "LabeledStatement") inner = inner.body;
  return inner.type === "FunctionDeclaration" ? inner : null;
}

export function isLexicalDeclaration(statement: Statement): boolean {
  if (statement.type === "VariableDeclaration") return statement.kind !== "var";
  return statement.type === "ClassDeclaration" || declaredFunction(statement) !== null;
}

function isLexical(binding: Binding | undefined): boolean {
  const kind = binding?.kind;
  return kind === BindingKind.Let || kind === BindingKind.Const || kind === BindingKind.Import;
}

function isPlainFunction(node: FunctionDeclaration): boolean {
  return !node.isAsync && !node.isGenerator && !node.isStrict;
}

/** The names that a script or sloppy eval code declares outside itself. */
class OuterNames {
  readonly variables = new Set<string>();
  readonly functions = new Set<string>();
  readonly annexB = new Set<string>();
  readonly lexical = new Map<string, BindingKind>();
}

export class Declarations {
  private outerNames: OuterNames | null = null;
  /** Block functions that Annex B lets another such function redeclare. */
  private redeclarable: Set<Binding> | null = null;

  constructor(
    private readonly source: Source,
    /** The top scope, if the code is a script or sloppy eval code, whose `var`s belong to something else. */
    private readonly openScope: Scope | null,
    /** For sloppy eval code inside a function: the scope that its `var`s go to. */
    private readonly evalVariableScope: Scope | null,
    private readonly step: () => void,
  ) {}

  private get outer(): OuterNames {
    this.outerNames ??= new OuterNames();
    return this.outerNames;
  }

  private failRedeclared({ name, start }: Identifier): never {
    throw new ParseError(`Identifier '${name}' has already been declared`, this.source, start);
  }

  /** Declares what a statement list declares directly, other than `var`s. That comes first, as it may refuse one. */
  hoist(scope: Scope, statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (statement.type === "VariableDeclaration") {
        if (statement.kind === "var") continue;
        if (statement.kind === "await using") scope.disposal = Disposal.Async;
        else if (statement.kind === "using" && scope.disposal === Disposal.None) scope.disposal = Disposal.Sync;
        for (const { id, init, end } of statement.declarations) {
          // A function cannot be called between its creation and its being stored.
          const isFunction = init?.type === "FunctionExpression" || init?.type === "ArrowFunctionExpression";
          const liveFrom = isFunction && id.type === "Identifier" ? init.start : end;
          const kind = statement.kind === "let" ? BindingKind.Let : BindingKind.Const;
          for (const name of boundNames(id)) this.declareLexical(scope, name, kind, liveFrom);
        }
      } else if (statement.type === "ClassDeclaration") {
        this.declareLexical(scope, statement.id, BindingKind.Let, statement.end);
      } else {
        const node = declaredFunction(statement);
        if (node !== null) this.declareFunction(scope, node);
      }
    }
  }

  /** Returns null for a global. */
  declareLexical(scope: Scope, id: Identifier, kind: BindingKind, liveFrom: number): Binding | null {
    this.step();
    const { name } = id;
    const isParameter = scope.kind === ScopeKind.Body && scope.parent?.bindings.has(name);
    if (scope.bindings.has(name) || isParameter) this.failRedeclared(id);
    if (scope === this.openScope) {
      if (this.outer.functions.has(name) || this.outer.lexical.has(name)) this.failRedeclared(id);
      if (scope.kind === ScopeKind.Script) {
        this.outer.lexical.set(name, kind);
        return null;
      }
    }
    const binding = addBinding(scope, name, kind);
    binding.liveFrom = liveFrom;
    return binding;
  }

  /** The block of a `catch` may not itself declare the names of its parameter, though a block inside it may. */
  checkCatchBody(scope: Scope, statements: readonly Statement[]): void {
    for (const statement of statements.filter(isLexicalDeclaration)) {
      for (const id of declaredNames(declaredFunction(statement) ?? statement)) {
        if (scope.bindings.has(id.name)) this.failRedeclared(id);
      }
    }
  }

  declareParameter(scope: Scope, id: Identifier, liveFrom: number): Binding {
    this.step();
    const earlier = scope.bindings.get(id.name);
    if (earlier === undefined) {
      const binding = addBinding(scope, id.name, BindingKind.Parameter);
      binding.liveFrom = liveFrom;
      return binding;
    }
    const { node } = scope.activation;
    if (node?.kind !== FunctionKind.Normal || !node.hasSimpleParameters || node.isStrict) {
      throw new ParseError("Duplicate parameter name not allowed in this context", this.source, id.start);
    }
    earlier.isReassigned = true;
    return earlier;
  }

  private declareFunction(scope: Scope, node: FunctionDeclaration): void {
    scope.addFunction(node);
    const { id } = node;
    if (scope.kind !== ScopeKind.Block && scope.kind !== ScopeKind.Module) {
      const binding = this.declareVariable(scope, id);
      if (scope === this.openScope) this.outer.functions.add(id.name);
      else if (binding !== null) this.noteFirstValue(binding);
      return;
    }
    const earlier = scope.bindings.get(id.name);
    if (earlier !== undefined && this.redeclarable?.has(earlier) && isPlainFunction(node)) {
      earlier.isReassigned = true;
      return;
    }
    const binding = this.declareLexical(scope, id, BindingKind.Let, 0);
    if (binding === null || !isPlainFunction(node)) return;
    this.redeclarable ??= new Set();
    this.redeclarable.add(binding);
  }

  private noteFirstValue(binding: Binding): void {
    if (binding.isWritten) binding.isReassigned = true;
    binding.isWritten = true;
  }

  /** Declares a `var` that appears in `scope`. Returns its binding, unless it belongs to something outside the code. */
  declareVariable(scope: Scope, id: Identifier): Binding | null {
    this.step();
    if (this.isBlockedByLexical(scope, id.name)) this.failRedeclared(id);
    const target = variableScopeOf(scope);
    if (target === this.openScope) {
      this.outer.variables.add(id.name);
      return null;
    }
    return this.variableIn(target, id.name);
  }

  private variableIn(scope: Scope, name: string): Binding {
    const existing = scope.bindings.get(name);
    if (existing !== undefined) return existing;
    const binding = addBinding(scope, name, BindingKind.Var);
    if (scope.kind === ScopeKind.Body)
      binding.isWritten = name === "arguments" || scope.parent?.bindings.has(name) === true;
    return binding;
  }

  /** Whether a `var` in `from` would pass a lexical declaration of the same name on its way up. */
  private isBlockedByLexical(from: Scope, name: string): boolean {
    const target = variableScopeOf(from);
    const isOpen = target === this.openScope;
    const last = isOpen ? this.evalVariableScope : target;
    for (let scope: Scope | null = from; scope !== null; scope = scope.parent) {
      if (isLexical(scope.bindings.get(name)) && !scope.isSimpleCatch) return true;
      if (scope === last) break;
    }
    if (!isOpen) return false;
    // The `var`s of an eval among a function's parameters go to a scope just outside those parameters.
    const isAmongParameters = last?.kind === ScopeKind.Function && last.activation.node?.bodyScope !== null;
    return this.outer.lexical.has(name) || (isAmongParameters && last.bindings.has(name));
  }

  /**
   * Gives a function declared in a block a `var` too, where that is no error.
   * https://tc39.es/ecma262/#sec-block-level-function-declarations-web-legacy-compatibility-semantics
   */
  declareAnnexBVariable(block: Scope, node: FunctionDeclaration): Reference | null {
    this.step();
    const { name, start, end } = node.id;
    if (!isPlainFunction(node) || block.parent === null || this.isBlockedByLexical(block.parent, name)) return null;
    const target = variableScopeOf(block);
    const reference = createIdentifier(name, start, end);
    if (target === this.openScope) {
      this.outer.annexB.add(name);
      this.resolveOuterVariable(reference);
      return reference;
    }
    const parameters = target.kind === ScopeKind.Body ? target.parent : target;
    if (name === "arguments" || parameters?.bindings.get(name)?.kind === BindingKind.Parameter) return null;
    reference.binding = this.variableIn(target, name);
    reference.binding.isReassigned = reference.binding.isUsed = true;
    return reference;
  }

  /** Points a name at the variable that a script or sloppy eval code declares, whatever scopes lie between. */
  resolveOuterVariable(reference: Reference): void {
    const scope = this.evalVariableScope;
    reference.binding = scope?.bindings.get(reference.name) ?? null;
    if (reference.binding === null && scope?.dynamicObject) reference.dynamicObjects = [scope.dynamicObject];
  }

  listOuterNames(lists: OuterDeclarations): void {
    const { variables, functions, annexB, lexical } = this.outer;
    const isNew = (name: string): boolean => !this.evalVariableScope?.bindings.has(name);
    for (const name of variables)
      if (isNew(name)) (functions.has(name) ? lists.functionNames : lists.varNames).push(name);
    for (const name of annexB) if (isNew(name) && !variables.has(name)) lists.annexBNames.push(name);
    for (const [name, kind] of lexical) (kind === BindingKind.Let ? lists.letNames : lists.constNames).push(name);
  }
}

/** The nearest scope that is the top of a function or of a program. */
export function variableScopeOf(from: Scope): Scope {
  let scope = from;
  while (scope.kind > ScopeKind.Body && scope.parent !== null) scope = scope.parent;
  return scope;
}

/** The scope that receives the `var`s of a sloppy direct eval called in `from`. Null if they are globals. */
export function evalVariableScopeOf(from: Scope | null): Scope | null {
  let scope = from;
  while (scope !== null && scope.kind !== ScopeKind.Function && scope.kind !== ScopeKind.Body) scope = scope.parent;
  return scope;
}
