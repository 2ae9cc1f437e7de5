/**
 * What scope analysis leaves on the tree. Every name is resolved once, after parsing, so no tier keeps a table of
 * names at run time: even `with` and direct `eval` only add objects to search before a binding that is known.
 */
import type { FunctionDeclaration, FunctionNode } from "./ast.ts";

/** An offset past the end of any text. */
export const NEVER = 2 ** 30 - 1;

export const enum ScopeKind {
  /** Its declarations are globals, so it has no bindings for them. */
  Script,
  Module,
  /** Eval code. It has bindings for its lexical declarations, and for its `var`s only if it is strict. */
  Eval,
  /** A function's parameters and implicit bindings, and its body's too unless there is a `Body` scope. */
  Function,
  /** The body of a function whose parameters contain expressions. */
  Body,
  /** A block, a `switch`, or the head of a `for`. */
  Block,
  Catch,
  With,
  /** A class's inner name, its private names, and the keys of its computed fields. */
  Class,
}

export const enum BindingKind {
  /** `var`, and a function declared at the top of a function. Starts as undefined. */
  Var,
  Parameter,
  /** `let`, `class`, a catch parameter, and a function declared in a block or at the top of a module. */
  Let,
  /** `const`, `using`, and the inner name of a class. */
  Const,
  /** The own name of a function expression. Assigning to it throws only in strict code. */
  FunctionName,
  /** A named or default import, whose slot refers to another module's slot. A namespace import is a `Const`. */
  Import,
  /** Not a name that a program can write: `this`, a private name, the object of a `with`, and so on. */
  Hidden,
}

/** What leaving a scope must do about its `using` declarations. */
export const enum Disposal {
  None,
  Sync,
  /** At least one is an `await using`. */
  Async,
}

/** Names of bindings that a program cannot declare. A private name is its own: "#x". */
export const HiddenName = {
  This: "this",
  NewTarget: "new.target",
  Callee: "*callee*",
  DynamicObject: "*object*",
  DefaultExport: "*default*",
  /** Followed by a number. */
  FieldKey: "*key*",
  /** The key of `nameBinding` in `Scope.bindings`, so that no look-up mistakes it for a declaration. */
  OwnName: "*name*",
} as const;

export class Binding {
  /** Its index in the environment of its scope, from 1 up. 0 if nothing captures it, and it lives in the frame. */
  slot = 0;
  /** Its index among the bindings of its activation that live in the frame; -1 if it has a slot. */
  local = -1;
  /** Some use may come before its initialization, so entering the scope must mark it as uninitialized. */
  hasDeadZone = false;
  /**
   * False only if, in one environment, the binding is written at most once: by its declaration, which for a `var` is
   * its only initializer and is outside any loop. A direct `eval` or a mapped `arguments` that can see it makes it true.
   */
  isReassigned = false;

  // The rest is the working state of the analysis.
  isUsed = false;
  isCaptured = false;
  /** Something gives it a first value, other than the undefined of a `var`. */
  isWritten = false;
  /** Code at offsets from `liveFrom` to `liveUntil` can run only after the binding is initialized. */
  liveFrom = 0;
  liveUntil = NEVER;
  /** The function declaration that gives it its first value. */
  declaredFunction: Activation | null = null;

  constructor(
    readonly name: string,
    readonly kind: BindingKind,
    readonly scope: Scope,
  ) {}
}

// Most scopes never have more than these, which they share.
const NO_BINDINGS = new Map<string, Binding>();
const NOTHING: never[] = [];

export class Scope {
  bindings: ReadonlyMap<string, Binding> = NO_BINDINGS;
  /** How many bindings have a slot. With none, the scope makes no environment. */
  slotCount = 0;
  /** The `local` of each binding that lives in the frame and has a dead zone. */
  deadZoneLocals: readonly number[] = NOTHING;
  /** The declarations to instantiate on entry, in source order. */
  functions: readonly FunctionDeclaration[] = NOTHING;
  /** The hidden binding that holds the object of a `with`, or the variables that a sloppy direct `eval` adds here. */
  dynamicObject: Binding | null = null;
  disposal = Disposal.None;
  /** Annex B: a `var` may have the name of a catch parameter that is not a pattern. */
  isSimpleCatch = false;

  constructor(
    readonly kind: ScopeKind,
    /** The `Eval` scope of a direct eval has the scope of the call as its parent. */
    readonly parent: Scope | null,
    readonly activation: Activation,
  ) {}

  setBinding(key: string, binding: Binding): void {
    if (this.bindings === NO_BINDINGS) this.bindings = new Map();
    (this.bindings as Map<string, Binding>).set(key, binding);
  }

  deleteBinding(key: string): void {
    (this.bindings as Map<string, Binding>).delete(key);
  }

  addFunction(node: FunctionDeclaration): void {
    if (this.functions === NOTHING) this.functions = [node];
    else (this.functions as FunctionDeclaration[]).push(node);
  }

  addDeadZoneLocal(local: number): void {
    if (this.deadZoneLocals === NOTHING) this.deadZoneLocals = [local];
    else (this.deadZoneLocals as number[]).push(local);
  }
}

/** Code that runs in one frame: a function, a script, a module or eval code. Implicit bindings exist only if used. */
export class Activation {
  /** How many bindings live in the frame. */
  localCount = 0;
  /** Functions other than arrows. In a derived constructor it has a dead zone. */
  thisBinding: Binding | null = null;
  newTargetBinding: Binding | null = null;
  /** The running function, through which `super` finds its home object or its parent constructor. */
  calleeBinding: Binding | null = null;
  /** The own name of a function expression, unless a parameter or a declaration of the `Function` scope hides it. */
  nameBinding: Binding | null = null;
  argumentsBinding: Binding | null = null;
  /** `arguments` aliases the parameters, which then all have slots. False where no one could tell. */
  hasMappedArguments = false;
  /** Every use of `arguments` is `arguments.length`, a read of `arguments[i]`, or `f.apply(x, arguments)`. */
  onlyReadsArguments = false;
  hasDirectEval = false;
  /** How many different `this.name = …` it contains: a first guess at the size of what it constructs. */
  thisPropertyCount = 0;

  // The rest is the working state of the analysis.
  passesArgumentsToApply = false;
  /** It can be called only once the code around it has reached this offset. */
  callableFrom = 0;
  /** For a declared function: the first offset in the code around it at which something can get hold of it. */
  firstMention = NEVER;
  /** The end of its chain in `DeadZones.mentioned`, or -1. */
  lastMentioned = -1;

  constructor(
    /** Null for a script, a module or eval code. */
    readonly node: FunctionNode | null,
    readonly parent: Activation | null,
  ) {}
}

/** What the parser puts on a node until the analysis replaces it. */
export const UNANALYZED = new Scope(ScopeKind.Block, null, new Activation(null, null));

/** A use of a name. Identifiers, `this`, `new.target`, `super` and private names resolve to one. */
export interface Reference {
  readonly name: string;
  /** Null for a global, and for the `this` of a script or a module. */
  binding: Binding | null;
  /** This use may come before the binding's initialization. */
  checksDeadZone: boolean;
  /** The `dynamicObject` of each scope to search before `binding`, innermost first. Nearly always null. */
  dynamicObjects: readonly Binding[] | null;
}
