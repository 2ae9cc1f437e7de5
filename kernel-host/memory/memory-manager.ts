import { fail } from "../abi/errno.ts";
import { PagePool } from "./page-pool.ts";
import { Region } from "./region.ts";

const DEFAULT_CAPACITY_BYTES = 2 ** 30;

/** A mapping whose process has said that it can do without it. */
export interface Purgeable {
  readonly size: number;
  purge(): void;
}

/** As /sys/kernel/memory shows it. */
export interface MemoryStatus {
  readonly capacityBytes: number;
  readonly zones: number;
  readonly reservedBytes: number;
  readonly usedBytes: number;
  readonly purgeableBytes: number;
  readonly purgedBytes: number;
}

/** Gives out pages, and takes purgeable ones back when there are too few. */
export class MemoryManager {
  /** Oldest first. */
  readonly purgeable = new Set<Purgeable>();
  readonly #pool: PagePool;
  #purgedBytes = 0;

  constructor(capacityBytes: number = DEFAULT_CAPACITY_BYTES) {
    this.#pool = new PagePool(capacityBytes);
  }

  get status(): MemoryStatus {
    const { capacityBytes, zoneCount: zones, reservedBytes, usedBytes } = this.#pool;
    const purgeableBytes = [...this.purgeable].reduce((sum, { size }) => sum + size, 0);
    return { capacityBytes, zones, reservedBytes, usedBytes, purgeableBytes, purgedBytes: this.#purgedBytes };
  }

  /** `size` is a multiple of the page size. Fails with ENOMEM. */
  allocate(size: number): Region {
    const pool = this.#pool;
    const refuse = (): never => fail("ENOMEM", `no room among the kernel's ${pool.capacityBytes} bytes for mappings`);
    if (size > pool.capacityBytes) refuse();
    const victims = this.purgeable.values();
    for (;;) {
      const pages = pool.allocate(size);
      if (pages !== undefined) return new Region(pool, pages);
      this.purge(victims.next().value ?? refuse());
    }
  }

  purge(victim: Purgeable): void {
    this.#purgedBytes += victim.size;
    victim.purge();
  }
}
