/**
 * A SharedArrayBuffer that shows a guest one part of the host's memory, until the host closes it.
 *
 * The host cannot detach shared memory, so a host view of a window stays usable after the window is closed. Whoever
 * takes one, from `bytes` or from a typed array's `elements` or `numbers`, must not keep it while guest code runs.
 */
import { currentRealm } from "../machine.ts";
import { ArrayBufferObject } from "./array-buffer.ts";
import type { ElementType, HostArray } from "./element-types.ts";
import type { JSObject } from "./object.ts";
import { TypedArrayObject } from "./typed-array.ts";

export class BufferWindow extends ArrayBufferObject {
  readonly #pages: Uint8Array;

  /** `data` is left empty, so that code which knows nothing of windows sees no bytes rather than a neighbour's. */
  constructor(pages: Uint8Array) {
    super(currentRealm().intrinsic("SharedArrayBuffer.prototype"), new SharedArrayBuffer(0));
    this.#pages = pages;
  }

  override get byteLength(): number {
    return this.isDetached ? 0 : this.#pages.length;
  }

  override bytes(start: number, count: number): Uint8Array {
    return this.isDetached ? new Uint8Array(0) : this.#pages.subarray(start, start + count);
  }

  /** A guest's DataView checks that its buffer is attached at each access. */
  override createDataView(): DataView {
    return new DataView(this.#pages.buffer, this.#pages.byteOffset, this.#pages.length);
  }

  createTypedArray(prototype: JSObject, type: ElementType, offset: number, length: number): TypedArrayObject {
    const { buffer, byteOffset } = this.bytes(offset, length * type.size);
    return new WindowArray(prototype, type, new type.HostArray(buffer, byteOffset, length), this, offset);
  }

  /** The buffer and every view of it then behave as if it had been detached. */
  close(): void {
    this.isDetached = true;
  }
}

/** Its `elements` and `numbers` are getters that ask the window first, so ordinary arrays pay nothing for windows. */
class WindowArray extends TypedArrayObject {
  declare readonly byteOffset: number;
  readonly #window: BufferWindow;
  readonly #whileOpen: HostArray;
  readonly #hasNumbers: boolean;

  constructor(prototype: JSObject, type: ElementType, elements: HostArray, window: BufferWindow, offset: number) {
    super(prototype, type, elements, window);
    this.byteOffset = offset;
    this.#window = window;
    this.#whileOpen = elements;
    this.#hasNumbers = !type.isBigInt && !type.isFloat16;
  }

  #currentElements(): HostArray {
    return this.#window.isDetached ? this.#whileOpen.subarray(0, 0) : this.#whileOpen;
  }

  // TypeScript lets no accessor override a field. The setters take what the base class's constructor assigns.
  static {
    Object.defineProperties(WindowArray.prototype, {
      elements: {
        get(this: WindowArray): HostArray {
          return this.#currentElements();
        },
        set() {},
      },
      numbers: {
        get(this: WindowArray): HostArray | undefined {
          return this.#hasNumbers ? this.#currentElements() : undefined;
        },
        set() {},
      },
    });
  }
}
