import { getIterator } from "../runtime/iteration.ts";
import { chargeMemory } from "../runtime/machine.ts";
import { requireCallable } from "../runtime/operations.ts";
import type { Value } from "../runtime/value.ts";

const GROUP_BYTES = 200;

/** https://tc39.es/ecma262/#sec-groupby. `toKey` coerces what the callback returns. */
export function groupBy<Key>(items: Value, callback: Value, toKey: (key: Value) => Key): Map<Key, Value[]> {
  const classify = requireCallable(callback);
  const groups = new Map<Key, Value[]>();
  let index = 0;
  getIterator(items).forEach(value => {
    const key = toKey(classify.invoke(undefined, value, index++));
    const group = groups.get(key);
    chargeMemory(group === undefined ? GROUP_BYTES : 8);
    if (group === undefined) groups.set(key, [value]);
    else group.push(value);
  });
  return groups;
}
