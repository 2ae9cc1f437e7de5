import { fail } from "../abi/errno.ts";
import type { OpenFile } from "../vfs/open-file.ts";

export const MOST_DESCRIPTORS = 256;

/** Each descriptor owns one reference to its file. */
export class DescriptorTable {
  readonly #files: (OpenFile | undefined)[];

  constructor(inherited: readonly (OpenFile | undefined)[]) {
    this.#files = inherited.map(file => file?.retain());
  }

  find(descriptor: number): OpenFile | undefined {
    return this.#files[descriptor];
  }

  /** Fails with EBADF. */
  get(descriptor: number): OpenFile {
    return this.#files[descriptor] ?? fail("EBADF");
  }

  entries(): [number, OpenFile][] {
    return this.#files.flatMap((file, descriptor): [number, OpenFile][] => (file ? [[descriptor, file]] : []));
  }

  /** Takes the lowest free descriptor. Fails with EMFILE before it calls `open`. */
  add(open: () => OpenFile): number {
    let descriptor = 0;
    while (this.#files[descriptor] !== undefined) descriptor++;
    if (descriptor >= MOST_DESCRIPTORS) fail("EMFILE");
    this.#files[descriptor] = open();
    return descriptor;
  }

  /** Makes `target` another name for `descriptor`, closing what it was. */
  duplicateTo(descriptor: number, target: number): void {
    if (target >= MOST_DESCRIPTORS) fail("EBADF");
    const replaced = this.#files[target];
    this.#files[target] = this.get(descriptor).retain();
    replaced?.release();
  }

  close(descriptor: number): void {
    const file = this.get(descriptor);
    this.#files[descriptor] = undefined;
    file.release();
  }

  closeAll(): void {
    for (const file of this.#files.splice(0)) {
      try {
        file?.release();
      } catch {
        // The process is gone, so there is nobody to tell that a close failed. The rest must still be closed.
      }
    }
  }
}
