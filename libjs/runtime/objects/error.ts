import { chargeMemory, type FrameOwner, machine } from "../machine.ts";
import type { PropertyKey, Value } from "../value.ts";
import { Accessor, Attributes, type PropertyDescriptor } from "./descriptor.ts";
import { BuiltinObject, type JSObject } from "./object.ts";
import { Layout } from "./shape.ts";

export interface StackEntry {
  readonly owner: FrameOwner;
  readonly position: number;
}

/** The guest frames of the running agent, innermost first. With `above`, only the callers of its newest frame. */
export function captureStack(limit: number, above?: FrameOwner): StackEntry[] {
  const entries: StackEntry[] = [];
  const { agent } = machine.frame.owner.realm;
  let isSkipping = above !== undefined;
  for (let frame = machine.frame; frame.depth > 0 && entries.length < limit; frame = frame.caller) {
    const { owner, position } = frame;
    if (owner.realm.agent !== agent) break;
    if (isSkipping) isSkipping = owner !== above;
    else if (owner.source !== null) entries.push({ owner, position });
  }
  machine.allocated += 48 * entries.length;
  return entries;
}

/** In V8's format. */
export function formatStack(header: string, entries: readonly StackEntry[]): string {
  let text = header;
  for (const { owner, position } of entries) {
    if (owner.source === null) continue;
    const { line, column } = owner.source.positionAt(position);
    const place = `${owner.source.name}:${line}:${column}`;
    text += owner.name === "" ? `\n    at ${place}` : `\n    at ${owner.name} (${place})`;
  }
  chargeMemory(2 * text.length);
  return text;
}

const LONGEST_PEEK = 100;

/** Reads a data property without running guest code: a getter, a proxy or a very long chain gives undefined. */
export function peek(start: JSObject, key: string | symbol): Value {
  let depth = 0;
  for (let object: JSObject | null = start; object !== null; object = object.shape.prototype) {
    if (object.intercepts(key) || ++depth > LONGEST_PEEK) return undefined;
    const property = object.findOwn(key);
    if (property === undefined) continue;
    const stored = object.read(property);
    if (!(stored instanceof Accessor)) return stored;
    return start instanceof ErrorObject ? start.peekGetter(key) : undefined;
  }
  return undefined;
}

/** The first line of a stack, made without running guest code. */
export function errorHeader(error: JSObject): string {
  const [name, message] = [peek(error, "name"), peek(error, "message")];
  const [left, right] = [typeof name === "string" ? name : "Error", typeof message === "string" ? message : ""];
  return left === "" || right === "" ? left + right : `${left}: ${right}`; // Unlike `join`, this copies neither.
}

const ERROR_LAYOUT = new Layout(0, true);

/** An object with [[ErrorData]]. Its `stack` is an ordinary property whose text is put together on first use. */
export class ErrorObject extends BuiltinObject {
  trace: readonly StackEntry[] = [];
  private pendingHeader: string | null = null;

  constructor(prototype: JSObject) {
    super(prototype, ERROR_LAYOUT);
    this.putOwn("stack", undefined, Attributes.Method);
  }

  /** Call once the message is in place. */
  recordStack(above?: FrameOwner): void {
    this.trace = captureStack(machine.frame.owner.realm.stackTraceLimit, above);
    this.pendingHeader = errorHeader(this);
  }

  /** What `peek` gives in place of calling a getter. A DOMException keeps its name and message behind getters. */
  peekGetter(_key: string | symbol): Value {
    return undefined;
  }

  private settleStack(key: PropertyKey): void {
    if (key !== "stack" || this.pendingHeader === null) return;
    this.putOwn("stack", formatStack(this.pendingHeader, this.trace), Attributes.Method);
    this.pendingHeader = null;
  }

  override isExoticKey(key: PropertyKey): boolean {
    return key === "stack";
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    this.settleStack(key);
    return super.getOwnProperty(key);
  }

  override defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    this.settleStack(key);
    return super.defineOwnProperty(key, descriptor);
  }

  override delete(key: PropertyKey): boolean {
    this.settleStack(key);
    return super.delete(key);
  }
}
