import { chargeFuel, chargeMemory, currentRealm, machine } from "../../runtime/machine.ts";
import { BuiltinObject, type JSObject } from "../../runtime/objects/object.ts";
import type { Value } from "../../runtime/value.ts";
import { chargeKey, ENTRY_BYTES, TABLE_BYTES } from "./entries.ts";

/** An object with [[SetData]]. Its methods charge for their work. */
export class SetObject extends BuiltinObject {
  readonly members = new Set<Value>();

  constructor(prototype: JSObject = currentRealm().intrinsic("Set.prototype")) {
    super(prototype);
    machine.allocated += TABLE_BYTES;
  }

  includes(value: Value): boolean {
    chargeKey(value, this.members);
    return this.members.has(value);
  }

  add(value: Value): void {
    const { members } = this;
    const { size } = members;
    chargeKey(value, this.members);
    members.add(value);
    if (members.size > size) chargeMemory(ENTRY_BYTES);
  }

  remove(value: Value): boolean {
    chargeKey(value, this.members);
    return this.members.delete(value);
  }

  copy(): SetObject {
    const copy = new SetObject();
    for (const value of this.members) {
      chargeFuel(1);
      copy.add(value);
    }
    return copy;
  }
}
