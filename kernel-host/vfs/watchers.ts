import { OpenFlag, type WatchEvent } from "../abi/files.ts";
import type { Custody } from "./custody.ts";
import type { Inode, Viewer } from "./inode.ts";
import { OpenFile } from "./open-file.ts";

const MOST_QUEUED_EVENTS = 1024;

/** Reports changes made through this kernel to one inode and, for a directory, to its entries. */
export class Watcher extends OpenFile {
  readonly label: string;
  readonly isJailed: boolean;
  readonly #path: string;
  readonly #unregister: () => void;
  #events: WatchEvent[] = [];

  constructor(path: string, isJailed: boolean, unregister: () => void) {
    super(OpenFlag.ReadOnly);
    this.label = `watch:${path}`;
    this.isJailed = isJailed;
    this.#path = path;
    this.#unregister = unregister;
  }

  report(kind: WatchEvent["kind"], name?: string): void {
    const last = this.#events.at(-1);
    if (last?.kind === "overflow" || (last?.kind === kind && last.name === name)) return;
    const path = this.#path;
    if (this.#events.length === MOST_QUEUED_EVENTS) this.#events.push({ kind: "overflow", path });
    else this.#events.push(name === undefined ? { kind, path } : { kind, path, name });
    this.changed.wake();
  }

  override hasInput(): boolean {
    return this.#events.length > 0;
  }

  takeEvents(): WatchEvent[] {
    return this.#events.splice(0);
  }

  protected override close(): void {
    this.#unregister();
  }
}

export class WatcherTable {
  readonly #watchers = new Map<string, Set<Watcher>>();

  watch({ key }: Inode, path: string, { jail }: Viewer): Watcher {
    const watchers = this.#watchers.get(key) ?? new Set();
    const watcher: Watcher = new Watcher(path, jail !== 0, () => {
      watchers.delete(watcher);
      if (watchers.size === 0) this.#watchers.delete(key);
    });
    this.#watchers.set(key, watchers.add(watcher));
    return watcher;
  }

  /** A device has come or gone in `directory`. Jails see no such devices. */
  reportDevice(kind: "created" | "deleted", directory: Inode, name: string): void {
    for (const watcher of this.#watchers.get(directory.key) ?? []) if (!watcher.isJailed) watcher.report(kind, name);
  }

  /** Tells those who watch the file, and those who watch its directory. */
  report(kind: WatchEvent["kind"], { inode, parent, name }: Custody): void {
    if (this.#watchers.size === 0) return;
    for (const watcher of this.#watchers.get(inode.key) ?? []) watcher.report(kind);
    for (const watcher of (parent && this.#watchers.get(parent.inode.key)) ?? []) watcher.report(kind, name);
  }
}
