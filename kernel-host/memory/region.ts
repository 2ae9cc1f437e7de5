import type { PagePool } from "./page-pool.ts";

/** A run of pages, which goes back to the pool with its last reference. */
export class Region {
  readonly pages: Uint8Array;
  readonly #pool: PagePool;
  #references = 1;

  constructor(pool: PagePool, pages: Uint8Array) {
    this.#pool = pool;
    this.pages = pages;
  }

  retain(): this {
    this.#references++;
    return this;
  }

  release(): void {
    if (--this.#references > 0) return;
    this.#pool.free(this.pages);
  }
}
