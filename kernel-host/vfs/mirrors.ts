/** Pages that a shared mapping holds in place of a part of a file. */
export interface FileMirror {
  readonly position: number;
  readonly pages: Uint8Array;
  /** Writes what has changed to the file. */
  writeBack(): void;
}

/** Keeps `read`, `write` and `truncate` in step with shared mappings. Files are known by their inode's key. */
export class MirrorTable {
  readonly #mirrors = new Map<string, Set<FileMirror>>();

  add(key: string, mirror: FileMirror): void {
    this.#mirrors.set(key, (this.#mirrors.get(key) ?? new Set<FileMirror>()).add(mirror));
  }

  remove(key: string, mirror: FileMirror): void {
    const mirrors = this.#mirrors.get(key);
    if (mirrors?.delete(mirror) && mirrors.size === 0) this.#mirrors.delete(key);
  }

  /** Those that hold some of the bytes from `start` up to `end`. They never overlap each other. */
  overlapping({ key }: { readonly key: string }, start: number, end: number): FileMirror[] {
    const mirrors = [...(this.#mirrors.get(key) ?? [])];
    return mirrors.filter(({ position, pages }) => position < end && position + pages.length > start);
  }

  /** Visits each mapped part of that range, with its distance from `start`. */
  forEachPart(
    inode: { readonly key: string },
    start: number,
    end: number,
    visit: (part: Uint8Array, distance: number) => void,
  ): void {
    if (this.#mirrors.size === 0) return;
    for (const { position, pages } of this.overlapping(inode, start, end)) {
      const from = Math.max(start, position);
      visit(pages.subarray(from - position, end - position), from - start);
    }
  }
}
