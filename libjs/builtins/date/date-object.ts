import { currentRealm } from "../../runtime/machine.ts";
import { BuiltinObject, type JSObject } from "../../runtime/objects/object.ts";
import { type Fields, fieldsFromTime, timeClip } from "./calendar.ts";
import { offsetAt } from "./time-zone.ts";

/** An object with a [[DateValue]]. */
export class DateObject extends BuiltinObject {
  private value: number;
  // Worked out on first use, since a program that reads one local field usually reads several.
  private knownOffset: number | null = null;
  private knownFields: Fields | null = null;

  constructor(time: number, prototype: JSObject = currentRealm().intrinsic("Date.prototype")) {
    super(prototype);
    this.value = timeClip(time);
  }

  /** NaN for an invalid date. */
  get time(): number {
    return this.value;
  }

  /** Returns the time as it was stored, after TimeClip. */
  setTime(time: number): number {
    this.value = timeClip(time);
    this.knownOffset = this.knownFields = null;
    return this.value;
  }

  /** Local time minus UTC. Only for a valid date. */
  get offset(): number {
    this.knownOffset ??= offsetAt(this.value);
    return this.knownOffset;
  }

  /** Only for a valid date. */
  get localFields(): Readonly<Fields> {
    this.knownFields ??= fieldsFromTime(this.value + this.offset);
    return this.knownFields;
  }
}

/** The embedder's clock, or else the host's. */
export function currentTime(): number {
  return timeClip(currentRealm().agent.host.now?.() ?? Date.now());
}
