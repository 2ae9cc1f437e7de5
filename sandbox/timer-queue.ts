interface Timer<Item> {
  readonly deadline: number;
  readonly order: number;
  readonly item: Item;
  /** In the heap, or -1 once it has left. */
  index: number;
}

function isEarlier<Item>(first: Timer<Item>, second: Timer<Item>): boolean {
  return first.deadline < second.deadline || (first.deadline === second.deadline && first.order < second.order);
}

/** A binary heap by deadline, then by order of arrival. */
export class TimerQueue<Item> {
  readonly #heap: Timer<Item>[] = [];
  #added = 0;

  get size(): number {
    return this.#heap.length;
  }

  get nextDeadline(): number {
    return this.#heap.at(0)?.deadline ?? Number.POSITIVE_INFINITY;
  }

  /** Returns a function that removes the item, if it is still there. */
  add(deadline: number, item: Item): () => void {
    const timer = { deadline, order: this.#added++, item, index: this.#heap.length };
    this.#heap.push(timer);
    this.#settle(timer);
    return () => this.#remove(timer);
  }

  takeDue(now: number): Item | undefined {
    if (this.nextDeadline > now) return undefined;
    const [timer] = this.#heap;
    this.#remove(timer);
    return timer.item;
  }

  #remove(timer: Timer<Item>): void {
    if (timer.index < 0) return;
    const last = this.#heap[this.#heap.length - 1];
    this.#swap(timer, last);
    this.#heap.pop();
    timer.index = -1;
    if (last !== timer) this.#settle(last);
  }

  /** Moves a timer up or down to its place. */
  #settle(timer: Timer<Item>): void {
    const heap = this.#heap;
    while (timer.index > 0 && isEarlier(timer, heap[(timer.index - 1) >> 1]))
      this.#swap(timer, heap[(timer.index - 1) >> 1]);
    for (let left = 2 * timer.index + 1; left < heap.length; left = 2 * timer.index + 1) {
      const child = left + 1 < heap.length && isEarlier(heap[left + 1], heap[left]) ? heap[left + 1] : heap[left];
      if (!isEarlier(child, timer)) return;
      this.#swap(timer, child);
    }
  }

  #swap(first: Timer<Item>, second: Timer<Item>): void {
    [first.index, second.index] = [second.index, first.index];
    this.#heap[first.index] = first;
    this.#heap[second.index] = second;
  }
}
