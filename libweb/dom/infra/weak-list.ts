/** A set that can be iterated and does not keep its items alive. */
export class WeakList<Item extends object> {
  private readonly references = new Set<WeakRef<Item>>();
  private readonly members = new WeakSet<Item>();

  add(item: Item): void {
    if (this.members.has(item)) return;
    this.members.add(item);
    this.references.add(new WeakRef(item));
  }

  *[Symbol.iterator](): Generator<Item> {
    for (const reference of this.references) {
      const item = reference.deref();
      if (item) yield item;
      else this.references.delete(reference);
    }
  }
}
