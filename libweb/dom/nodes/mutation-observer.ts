/** https://dom.spec.whatwg.org/#mutation-observers */
import { NodeList } from "../collections/node-list.ts";
import { runAndReport } from "../infra/script-errors.ts";
import { countAllocation } from "../infra/work-meter.ts";
import type { Page } from "../window/page.ts";
import type { Window } from "../window/window.ts";
import type { Node } from "./node.ts";

export interface MutationObserverInit {
  childList?: boolean;
  attributes?: boolean;
  characterData?: boolean;
  subtree?: boolean;
  attributeOldValue?: boolean;
  characterDataOldValue?: boolean;
  attributeFilter?: string[];
}

export interface Registration {
  readonly observer: MutationObserver;
  options: MutationObserverInit;
  /** Set on a transient registration, which follows a removed node until its observer is next notified. */
  readonly source: Registration | null;
}

type MutationType = "childList" | "attributes" | "characterData";
type MutationCallback = (records: MutationRecord[], observer: MutationObserver) => void;

export class MutationRecord {
  addedNodes: NodeList = NodeList.of([]);
  removedNodes: NodeList = NodeList.of([]);
  previousSibling: Node | null = null;
  nextSibling: Node | null = null;
  attributeName: string | null = null;
  attributeNamespace: string | null = null;

  /** @internal */
  constructor(
    readonly type: MutationType,
    readonly target: Node,
    readonly oldValue: string | null,
  ) {}
}

let observersCreated = 0;

export class MutationObserver {
  /** @internal Observers are notified in the order of their creation. */
  readonly order: number = observersCreated++;
  private window: Window | null = null;
  private records: MutationRecord[] = [];
  private readonly nodes = new Set<Node>();

  constructor(private readonly callback: MutationCallback) {}

  /** @internal */
  static construct(window: Window, callback: MutationCallback): MutationObserver {
    const observer = new MutationObserver(callback);
    observer.window = window;
    return observer;
  }

  observe(target: Node, init: MutationObserverInit = {}): void {
    const options = { ...init };
    options.attributes ??= init.attributeOldValue !== undefined || init.attributeFilter !== undefined;
    options.characterData ??= init.characterDataOldValue !== undefined;
    if (!options.childList && !options.attributes && !options.characterData) {
      throw new TypeError("One of childList, attributes and characterData must be true.");
    }
    if ((options.attributeOldValue || options.attributeFilter) && !options.attributes) {
      throw new TypeError("attributeOldValue and attributeFilter need attributes to be true.");
    }
    if (options.characterDataOldValue && !options.characterData) {
      throw new TypeError("characterDataOldValue needs characterData to be true.");
    }
    this.window ??= target.ownerWindow;
    const existing = target.registeredObservers?.find(({ observer, source }) => observer === this && !source);
    if (existing) {
      this.unregister(({ source }) => source === existing);
      existing.options = options;
    } else {
      this.register(target, options, null);
    }
  }

  disconnect(): void {
    this.unregister(() => true);
    this.records = [];
  }

  takeRecords(): MutationRecord[] {
    return this.records.splice(0);
  }

  /** @internal */
  register(node: Node, options: MutationObserverInit, source: Registration | null): void {
    node.registeredObservers ??= [];
    node.registeredObservers.push({ observer: this, options, source });
    node.nodeDocument.hasMutationObservers = true;
    this.nodes.add(node);
    if (source) pendingNotifications(this.window).observers.add(this);
  }

  /** @internal */
  enqueue(record: MutationRecord): void {
    countAllocation();
    this.records.push(record);
    pendingNotifications(this.window).observers.add(this);
  }

  /** @internal */
  notify(): void {
    const records = this.takeRecords();
    this.unregister(({ source }) => source !== null);
    if (records.length > 0) runAndReport(() => this.callback.call(this, records, this), this.window);
  }

  private unregister(matches: (registration: Registration) => boolean): void {
    for (const node of this.nodes) {
      const kept = node.registeredObservers?.filter(entry => entry.observer !== this || !matches(entry)) ?? [];
      node.registeredObservers = kept;
      if (!kept.some(entry => entry.observer === this)) this.nodes.delete(node);
    }
  }
}

interface Notifications {
  readonly observers: Set<MutationObserver>;
  readonly slots: Set<Node>;
}

/** What each page's queued microtask will deliver. The key null stands for nodes without a window. */
const queued = new Map<Page | null, Notifications>();

/** https://dom.spec.whatwg.org/#queue-a-mutation-observer-compound-microtask */
export function pendingNotifications(window: Window | null): Notifications {
  const page = window?.page ?? null;
  const existing = queued.get(page);
  if (existing) return existing;
  const notifications: Notifications = { observers: new Set(), slots: new Set() };
  queued.set(page, notifications);
  const notify = (): void => {
    queued.delete(page);
    for (const observer of [...notifications.observers].sort((a, b) => a.order - b.order)) observer.notify();
    for (const slot of notifications.slots) slot.fire("slotchange", { bubbles: true });
  };
  if (window) window.queueMicrotask(notify);
  else queueMicrotask(notify);
  return notifications;
}

/** https://dom.spec.whatwg.org/#queue-a-mutation-record */
function queueRecord(
  type: MutationType,
  target: Node,
  oldValue: string | null,
  details: () => Partial<MutationRecord>,
  wants: (options: MutationObserverInit) => boolean = () => true,
): void {
  const wantsOldValue = new Map<MutationObserver, boolean>();
  for (let node: Node | null = target; node; node = node.parentNode) {
    for (const { observer, options } of node.registeredObservers ?? []) {
      if ((node !== target && !options.subtree) || !options[type] || !wants(options)) continue;
      const flag = type === "attributes" ? options.attributeOldValue : options.characterDataOldValue;
      wantsOldValue.set(observer, !!flag || !!wantsOldValue.get(observer));
    }
  }
  for (const [observer, flag] of wantsOldValue) {
    observer.enqueue(Object.assign(new MutationRecord(type, target, flag ? oldValue : null), details()));
  }
}

export function queueTreeRecord(
  target: Node,
  added: Node[],
  removed: Node[],
  previousSibling: Node | null,
  nextSibling: Node | null,
): void {
  if (!target.nodeDocument.hasMutationObservers) return;
  queueRecord("childList", target, null, () => ({
    addedNodes: NodeList.of(added),
    removedNodes: NodeList.of(removed),
    previousSibling,
    nextSibling,
  }));
}

export function queueAttributeRecord(target: Node, name: string, namespace: string | null, old: string | null): void {
  if (!target.nodeDocument.hasMutationObservers) return;
  const passesFilter = ({ attributeFilter }: MutationObserverInit): boolean =>
    !attributeFilter || (namespace === null && attributeFilter.includes(name));
  queueRecord("attributes", target, old, () => ({ attributeName: name, attributeNamespace: namespace }), passesFilter);
}

export function queueCharacterDataRecord(target: Node, oldValue: string): void {
  if (target.nodeDocument.hasMutationObservers) queueRecord("characterData", target, oldValue, () => ({}));
}

export function addTransientObservers(removed: Node, oldParent: Node): void {
  if (!oldParent.nodeDocument.hasMutationObservers) return;
  for (let node: Node | null = oldParent; node; node = node.parentNode) {
    for (const registration of node.registeredObservers ?? []) {
      if (registration.options.subtree) registration.observer.register(removed, registration.options, registration);
    }
  }
}
