/** The calls of `bellglass:sys` on mapped memory. docs/memory.md describes them. */
import { fail } from "../../../kernel-host/abi/errno.ts";
import { type MappedRange, OVER_LIMIT_MESSAGE } from "../../../kernel-host/abi/memory.ts";
import type { CallArguments } from "../../../kernel-host/syscalls/table.ts";
import { chargeFuel } from "../../../libjs/runtime/machine.ts";
import { BufferWindow } from "../../../libjs/runtime/objects/buffer-window.ts";
import type { Value } from "../../../libjs/runtime/value.ts";
import type { Runtime } from "../runtime.ts";
import { fromGuest, requireInteger } from "./data.ts";
import { invalidArgument } from "./errors.ts";

/** The kernel clears, copies or compares about this many bytes in the time of one unit of fuel. */
const BYTES_PER_FUEL = 64;

class MappedBuffer extends BufferWindow {
  readonly id: number;
  readonly isPrivate: boolean;
  state: "pinned" | "unpinned" | "gone" = "pinned";

  constructor({ id, zone, byteOffset, byteLength }: MappedRange, isPrivate: boolean) {
    super(new Uint8Array(zone, byteOffset, byteLength));
    this.id = id;
    this.isPrivate = isPrivate;
  }

  /** Call before the kernel hears of it: from then on the pages may be another's. */
  giveUp(state: "unpinned" | "gone"): void {
    this.close();
    this.state = state;
  }
}

function requireMapping(value: Value, ...states: MappedBuffer["state"][]): MappedBuffer {
  if (!(value instanceof MappedBuffer)) throw invalidArgument("buffer", "a buffer from mmap");
  if (states.includes(value.state)) return value;
  fail("EINVAL", value.state === "gone" ? "the buffer is no longer mapped" : `the buffer is ${value.state}`);
}

export function mappingCalls({ system, limits }: Runtime): Record<string, (...args: Value[]) => unknown> {
  /** Makes a call that takes pages, and undoes it if they do not fit beside the heap. */
  function withinLimit<Result>(given: Value, take: (length: number) => Result, undo: (taken: Result) => void): Result {
    const length = requireInteger(given, "length");
    if (length <= limits.memoryBytes) {
      chargeFuel(length / BYTES_PER_FUEL);
      const taken = take(length);
      if (limits.admitMappings()) return taken;
      undo(taken);
    }
    fail("ENOMEM", OVER_LIMIT_MESSAGE);
  }

  return {
    mmap(given, guestOptions) {
      const options = fromGuest(guestOptions) as CallArguments<"mmap">[1]; // The kernel checks them.
      const range = withinLimit(
        given,
        length => system.call("mmap", length, options),
        ({ id }) => system.call("munmap", id),
      );
      return new MappedBuffer(range, options?.shared !== true);
    },
    memfd: given =>
      withinLimit(
        given,
        length => system.call("memfd", length),
        descriptor => system.call("close", descriptor),
      ),
    msync(value) {
      const { id, byteLength } = requireMapping(value, "pinned");
      chargeFuel(byteLength / BYTES_PER_FUEL);
      system.call("msync", id);
    },
    munmap(value) {
      const buffer = requireMapping(value, "pinned", "unpinned");
      buffer.giveUp("gone");
      system.call("munmap", buffer.id);
    },
    unpin(value) {
      const buffer = requireMapping(value, "pinned");
      if (!buffer.isPrivate) fail("EINVAL", "only a private mapping can be unpinned");
      buffer.giveUp("unpinned");
      system.call("unpin", buffer.id);
    },
    pin(value) {
      const buffer = requireMapping(value, "unpinned");
      buffer.giveUp("gone");
      const range = system.call("pin", buffer.id);
      return range && new MappedBuffer(range, true);
    },
  };
}
