/**
 * The sequences of keys that a realm's JSON objects have had. Records of one kind follow one path, so the parser can
 * guess each key before it reads it, and can allocate each object once, at its final size and shape.
 */
import { chargeMemory } from "../../runtime/machine.ts";
import { Attributes } from "../../runtime/objects/descriptor.ts";
import { type JSObject, rootShape } from "../../runtime/objects/object.ts";
import { allocateObject, createObject, layoutFor } from "../../runtime/objects/plain-object.ts";
import { FIRST_OVERFLOW_SLOT, type Shape } from "../../runtime/objects/shape.ts";
import { writeSlot } from "../../runtime/objects/slots.ts";
import type { Realm } from "../../runtime/realm.ts";
import { keyFromString, type Value } from "../../runtime/value.ts";

const MAX_NODES = 4096;
const MAX_KEYS = 48;
const MAX_KEY_LENGTH = 64;
const NODE_BYTES = 256;

export class KeyNode {
  readonly keys: readonly string[];
  /** The child last taken. */
  guess: KeyNode | null = null;
  children: Map<string, KeyNode> | null = null;
  /** Undefined until an object ends here, and null if the runtime would not share a shape for it. */
  shape: Shape | null | undefined = undefined;

  constructor(
    parent: KeyNode | null,
    readonly key: string,
  ) {
    this.keys = parent === null ? [] : [...parent.keys, key];
  }
}

/** The host interns a property name, which also frees it from the text that it was sliced from. */
function intern(key: string): string {
  return Object.keys({ [key]: null })[0];
}

export class KeyTree {
  root: KeyNode = new KeyNode(null, "");
  private nodeCount = 0;

  constructor(private readonly realm: Realm) {}

  /** Null if the key is no ordinary new name: the object is then built one property at a time. */
  extend(node: KeyNode, key: string): KeyNode | null {
    if (key.length > MAX_KEY_LENGTH) return null;
    let child = node.children?.get(key);
    if (child === undefined) {
      if (node.keys.length >= MAX_KEYS || typeof keyFromString(key) === "number" || node.keys.includes(key))
        return null;
      if (++this.nodeCount > MAX_NODES) {
        this.root = new KeyNode(null, "");
        this.nodeCount = 0;
      }
      chargeMemory(NODE_BYTES);
      child = new KeyNode(node, intern(key));
      node.children ??= new Map();
      node.children.set(child.key, child);
    }
    node.guess = child;
    return child;
  }

  /** An object with the node's keys, whose values are those of `values` from `first` on. */
  createObject(node: KeyNode, values: readonly Value[], first: number): JSObject {
    const { keys } = node;
    if (node.shape === undefined) node.shape = this.findShape(keys);
    if (node.shape === null) {
      const object = createObject(this.realm.objectPrototype, keys.length);
      for (let index = 0; index < keys.length; index++) object.putOwn(keys[index], values[first + index]);
      return object;
    }
    // The layout has an inline slot for each key, up to the first overflow slot.
    const object = allocateObject(node.shape);
    const inlineCount = Math.min(keys.length, FIRST_OVERFLOW_SLOT);
    for (let slot = 0; slot < inlineCount; slot++) writeSlot(object, slot, values[first + slot]);
    if (keys.length > inlineCount) object.slots = values.slice(first + inlineCount, first + keys.length);
    return object;
  }

  private findShape(keys: readonly string[]): Shape | null {
    let shape: Shape | null = rootShape(this.realm.objectPrototype, layoutFor(keys.length));
    for (const key of keys) shape = shape?.withProperty(key, Attributes.Default, false) ?? null;
    return shape;
  }
}
