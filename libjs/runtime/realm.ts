import type { Agent } from "./agent.ts";
import type { ErrorKind } from "./errors.ts";
import type { ClassName, IntrinsicName, Library } from "./intrinsics.ts";
import { GlobalEnvironment } from "./language/globals.ts";
import type { FrameOwner } from "./machine.ts";
import { ARRAY_LAYOUT, JSArray } from "./objects/array.ts";
import { Attributes } from "./objects/descriptor.ts";
import { ErrorObject, peek } from "./objects/error.ts";
import { type Constructor, FunctionPrototype, lazyFunctionShape } from "./objects/function.ts";
import { BUILTIN_LAYOUT, BuiltinObject, type JSObject, rootShape } from "./objects/object.ts";
import { LoadCache } from "./objects/property-cache.ts";
import { ANY_INDEX, Layout, Shape, Watch } from "./objects/shape.ts";
import { type Primitive, Symbols } from "./value.ts";

export const DEFAULT_STACK_TRACE_LIMIT = 10;
const MAX_STACK_TRACE_LIMIT = 200;

/** No object has this layout: its shapes let caches treat primitives as they treat objects. */
export const PRIMITIVE_LAYOUT = new Layout(0, false);

/** https://tc39.es/ecma262/#sec-immutable-prototype-exotic-objects */
class ObjectPrototype extends BuiltinObject {
  override setPrototypeOf(prototype: JSObject | null): boolean {
    return prototype === null;
  }
}

/** https://tc39.es/ecma262/#sec-code-realms. Intrinsics are made on first use, and their properties later still. */
export class Realm {
  /** What the frames of this realm's built-ins run. */
  readonly builtinOwner: FrameOwner = { realm: this, source: null, name: "" };
  /** Keeps the root shapes of objects with no prototype, as a prototype's dictionary keeps those of its heirs. */
  readonly orphans: Shape = new Shape(null, BUILTIN_LAYOUT);
  /** For the lookups that the runtime itself repeats. */
  readonly caches = {
    hasInstance: new LoadCache(Symbols.hasInstance),
    iterator: new LoadCache(Symbols.iterator),
    next: new LoadCache("next"),
    done: new LoadCache("done"),
    value: new LoadCache("value"),
    return: new LoadCache("return"),
  } as const;

  // The constructor sets these from inside `Agent.run`, where the compiler cannot follow.
  objectPrototype!: JSObject;
  functionPrototype!: JSObject;
  arrayPrototype!: JSArray;
  arrayShape!: Shape;
  functionShape!: Shape;
  globals!: GlobalEnvironment;

  private readonly intrinsics = new Map<IntrinsicName, JSObject>();
  private readonly extensions = new Map<(realm: Realm) => unknown, unknown>();
  private stringShape: Shape | null = null;

  constructor(
    readonly agent: Agent,
    private readonly library: Library,
    createGlobalObject: (realm: Realm) => JSObject = realm => new BuiltinObject(realm.objectPrototype),
  ) {
    agent.run(this, () => {
      this.createFoundations();
      const globalObject = createGlobalObject(this);
      this.globals = new GlobalEnvironment(globalObject.deferProperties(() => this.defineGlobals(globalObject)));
    });
  }

  get globalObject(): JSObject {
    return this.globals.object;
  }

  private createFoundations(): void {
    this.objectPrototype = new ObjectPrototype(null);
    this.functionPrototype = new FunctionPrototype(this);
    this.functionShape = lazyFunctionShape(this.functionPrototype);
    this.arrayPrototype = new JSArray(rootShape(this.objectPrototype, ARRAY_LAYOUT), []);
    this.arrayShape = rootShape(this.arrayPrototype, ARRAY_LAYOUT);
    this.arrayShape.simpleArrayWatch = new Watch();
    this.arrayPrototype.shape.watch(ANY_INDEX, this.arrayShape.simpleArrayWatch);
    this.objectPrototype.shape.watch(ANY_INDEX, this.arrayShape.simpleArrayWatch);
    // Their makers only attach the properties to the objects above.
    for (const name of ["Object", "Function", "Array"] as const) this.intrinsic(`${name}.prototype`);
  }

  private defineGlobals(globalObject: JSObject): void {
    globalObject.putOwn("globalThis", globalObject, Attributes.Method);
    globalObject.putOwn("Infinity", Number.POSITIVE_INFINITY, Attributes.None);
    globalObject.putOwn("NaN", Number.NaN, Attributes.None);
    globalObject.putOwn("undefined", undefined, Attributes.None);
    for (const name of this.library.globals) globalObject.putOwn(name, this.intrinsic(name), Attributes.Method);
  }

  intrinsic(name: IntrinsicName): JSObject {
    let object = this.intrinsics.get(name);
    if (object === undefined) {
      const make = this.library.intrinsics[name];
      if (make === undefined) throw new Error(`The library has no intrinsic %${name}%`);
      object = make(this);
      this.intrinsics.set(name, object);
    }
    return object;
  }

  intrinsicConstructor(name: ClassName): Constructor {
    return this.intrinsic(name) as Constructor;
  }

  /** What `make` gives for this realm, made once. It is how a module keeps shapes, caches or classes of its own. */
  once<T>(make: (realm: Realm) => T): T {
    let made = this.extensions.get(make) as T | undefined;
    if (made === undefined) {
      made = make(this);
      this.extensions.set(make, made);
    }
    return made;
  }

  prototypeOfPrimitive(value: NonNullable<Primitive>): JSObject {
    if (typeof value === "string") return this.shapeOfPrimitive(value).prototype as JSObject;
    if (typeof value === "number") return this.intrinsic("Number.prototype");
    if (typeof value === "boolean") return this.intrinsic("Boolean.prototype");
    return this.intrinsic(typeof value === "symbol" ? "Symbol.prototype" : "BigInt.prototype");
  }

  shapeOfPrimitive(value: NonNullable<Primitive>): Shape {
    if (typeof value !== "string") return rootShape(this.prototypeOfPrimitive(value), PRIMITIVE_LAYOUT);
    this.stringShape ??= rootShape(this.intrinsic("String.prototype"), PRIMITIVE_LAYOUT);
    return this.stringShape;
  }

  /** `Error.stackTraceLimit`. */
  get stackTraceLimit(): number {
    const errorConstructor = this.intrinsics.get("Error");
    const limit = errorConstructor ? peek(errorConstructor, "stackTraceLimit") : DEFAULT_STACK_TRACE_LIMIT;
    return typeof limit === "number" ? Math.min(limit, MAX_STACK_TRACE_LIMIT) : 0;
  }

  createError(kind: ErrorKind, message: string): ErrorObject {
    const error = new ErrorObject(this.intrinsic(`${kind}.prototype`));
    error.putOwn("message", message, Attributes.Method);
    error.recordStack();
    return error;
  }
}
