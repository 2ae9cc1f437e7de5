/** What the runtime needs from a tier. */
import { type EvalCode, FunctionKind, type FunctionNode, type Module, type Script } from "../../syntax/ast.ts";
import type { Source } from "../../syntax/source.ts";
import type { FrameOwner } from "../machine.ts";
import { type Invoke, lazyFunctionShape } from "../objects/function.ts";
import type { Shape } from "../objects/shape.ts";
import type { Realm } from "../realm.ts";
import type { Value } from "../value.ts";
import type { Environment } from "./environment.ts";

export type TierName = "ast" | "vm" | "jit";

/** The script or module that code belongs to, which `import()` and `import.meta` ask. Eval code has its caller's. */
export interface Origin {
  readonly realm: Realm;
  /** What relative specifiers are resolved against. */
  readonly name: string;
}

/** A tree can be run only once, since a tier may let go of the parts that it no longer needs. */
export interface Tier {
  readonly name: TierName;
  /**
   * Enters the program's scope inside `outer`, instantiates its functions, and runs it to its completion value.
   * Its outer declarations exist already.
   */
  runProgram(program: Script | EvalCode, origin: Origin, outer: Environment | null): Value;
  /**
   * The same for code that can await. A module is given the environment of its own scope, and suspends at `Start`
   * once its functions are instantiated. A script is given null, and does not.
   */
  startProgram(program: Module | Script, origin: Origin, environment: Environment | null): Coroutine;
}

/** Why `Coroutine.resume` returned. */
export const enum Suspension {
  /** A generator has bound its parameters, or a module its functions. Resumed only with `Next`. */
  Start,
  /** With the operand as it is. In an async generator, the driver does the awaiting that surrounds a yield. */
  Yield,
  /** `yield*`, with the iterable. The driver runs the whole delegation, and resumes with its outcome. */
  Delegate,
  Await,
  /** With the value returned. In an async generator, the code has awaited the operand of `return` itself. */
  Done,
}

export const enum ResumeMode {
  Next,
  Throw,
  /** Only at `Yield` and `Delegate`. */
  Return,
}

/** The suspended frame of a generator, an async function or a module. It pushes its own `Frame` while it runs. */
export interface Coroutine {
  readonly suspension: Suspension;
  /** The first call, with `Next`, starts it. An exception that the code does not catch comes out, and ends it. */
  resume(mode: ResumeMode, value: Value): Value;
}

const coroutineFunctionShapes = (realm: Realm): Shape[] =>
  (["GeneratorFunction", "AsyncFunction", "AsyncGeneratorFunction"] as const).map(name =>
    lazyFunctionShape(realm.intrinsic(`${name}.prototype`)),
  );

/** What all the closures of one function in one realm share. Each tier extends it. */
export abstract class FunctionCode implements FrameOwner {
  readonly realm: Realm;
  readonly source: Source;
  readonly name: string;
  readonly functionShape: Shape;
  readonly isConstructor: boolean;
  readonly isClassConstructor: boolean;
  /** Whether it starts by taking `machine.newTarget`. A class constructor throws if there is none. */
  readonly takesNewTarget: boolean;

  /**
   * The `invoke` that a new closure gets. With the `ScriptFunction` as its host `this`, it pushes a frame, charges one
   * unit of fuel, and binds `this` (coerced in sloppy code) and the arguments. For a generator or an async function it
   * returns `startCoroutine(…)`. A derived constructor ends with `derivedConstructorResult(…)`.
   */
  abstract invoke: Invoke;

  constructor(
    readonly node: FunctionNode,
    readonly origin: Origin,
  ) {
    const { kind, isAsync, isGenerator } = node;
    this.realm = origin.realm;
    this.source = node.source;
    this.isClassConstructor = kind === FunctionKind.BaseConstructor || kind === FunctionKind.DerivedConstructor;
    this.isConstructor = this.isClassConstructor || (kind === FunctionKind.Normal && !isAsync && !isGenerator);
    this.takesNewTarget = this.isClassConstructor || (this.isConstructor && node.activation.newTargetBinding !== null);
    this.name = this.isClassConstructor ? `new ${node.name || "<anonymous>"}` : node.name;
    const flavour = (isAsync ? 2 : 0) + (isGenerator ? 1 : 0);
    this.functionShape =
      flavour === 0 ? this.realm.functionShape : this.realm.once(coroutineFunctionShapes)[flavour - 1];
  }
}
