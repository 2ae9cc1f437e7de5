/** Changes to an emulator's objects that can all be taken back. */
import { asInTree } from "./emulator.ts";

type Method = (this: object, ...values: unknown[]) => unknown;
type Member = { get?: Method; set?: Method; value?: Method };

/** One member of a prototype. happy-dom's windows share their prototypes, so each document has its own override. */
interface SharedMember {
  /** Undefined if the prototype inherited the member, or lacked it. */
  readonly replaced: Member | undefined;
  readonly overrides: WeakMap<object, Member>;
  users: number;
  restore(): void;
}

const sharedMembers = new WeakMap<object, Map<string, SharedMember>>();

/** Returns the function that undoes it. */
function define(target: object, key: string, descriptor: PropertyDescriptor): () => void {
  const old = Object.getOwnPropertyDescriptor(target, key);
  const writable = "value" in descriptor && { writable: true };
  Object.defineProperty(target, key, { ...descriptor, ...writable, configurable: true, enumerable: old?.enumerable });
  return () => void (old ? Object.defineProperty(target, key, old) : Reflect.deleteProperty(target, key));
}

/** What `target` would have or inherit without any override. */
function originalMember(target: object | null, key: string): Member {
  if (!target) return {};
  const shared = sharedMembers.get(target)?.get(key);
  const own = shared ? shared.replaced : Object.getOwnPropertyDescriptor(target, key);
  return own ?? originalMember(Object.getPrototypeOf(target), key);
}

/** What `node[key]` would be without any override. */
export function readOriginal(node: object, key: string): unknown {
  const { get, value } = originalMember(node, key);
  return get ? get.call(node) : value;
}

/** Of a node or a range. Anything else stands for itself. */
function documentOf(receiver: object): object {
  const node = "nodeType" in receiver ? receiver : (Reflect.get(receiver, "startContainer") ?? receiver);
  return node.ownerDocument ?? node;
}

/** Puts in a member that asks the override of its receiver's document, and failing that the emulator. */
function share(prototype: object, key: string, isMethod: boolean): SharedMember {
  const overrides = new WeakMap<object, Member>();
  const replaced = Object.getOwnPropertyDescriptor(prototype, key);
  const dispatch = (part: keyof Member): Method =>
    function (...values) {
      const override = overrides.get(documentOf(this))?.[part];
      if (override) return override.apply(this, values);
      return (replaced ?? originalMember(Object.getPrototypeOf(prototype), key))[part]?.apply(this, values);
    };
  const member = isMethod ? { value: dispatch("value") } : { get: dispatch("get"), set: dispatch("set") };
  return { replaced, overrides, users: 0, restore: define(prototype, key, member) };
}

function onTreeNode(method: Method): Method {
  return function (...values) {
    return method.apply(asInTree(this), values);
  };
}

export class Patches {
  private readonly undoSteps: (() => void)[] = [];

  /** Gives `target` each own property of `members`, accessors included. */
  assign(target: object, members: object): void {
    for (const [key, { get, set, value }] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
      this.onUndo(define(target, key, get ? { get, set } : { value }));
    }
  }

  /** As `assign`, but only the nodes of `document` see the change. */
  override<Node>(prototypes: readonly object[], document: object, members: object & ThisType<Node>): void {
    for (const [key, { get, set, value }] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
      const member = get ? { get: onTreeNode(get), set: set && onTreeNode(set) } : { value: onTreeNode(value) };
      for (const prototype of prototypes) this.overrideMember(prototype, document, key, member);
    }
  }

  /** Calls `listener` after each use, by a node of `document`, of those setters or methods in `keys` that exist. */
  watch<Node>(
    prototypes: readonly object[],
    document: object,
    keys: readonly string[],
    listener: (node: Node, values: unknown[], result: unknown) => void,
  ): void {
    for (const prototype of prototypes) {
      for (const key of keys) {
        const { set, value } = originalMember(prototype, key);
        if (!set && typeof value !== "function") continue;
        const part = set ? "set" : "value";
        const watched: Method = function (...values) {
          const result = originalMember(prototype, key)[part]?.apply(this, values);
          listener(asInTree(this) as Node, values, result);
          return result;
        };
        this.overrideMember(prototype, document, key, { [part]: watched });
      }
    }
  }

  onUndo(step: () => void): void {
    this.undoSteps.push(step);
  }

  undo(): void {
    for (const step of this.undoSteps.splice(0).reverse()) step();
  }

  private overrideMember(prototype: object, document: object, key: string, member: Member): void {
    const table = sharedMembers.get(prototype) ?? new Map<string, SharedMember>();
    const shared = table.get(key) ?? share(prototype, key, "value" in member);
    sharedMembers.set(prototype, table.set(key, shared));
    shared.overrides.set(document, member);
    shared.users++;
    this.onUndo(() => {
      shared.overrides.delete(document);
      if (--shared.users > 0) return;
      shared.restore();
      table.delete(key);
    });
  }
}
