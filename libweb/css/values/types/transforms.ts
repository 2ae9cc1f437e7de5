/** https://drafts.csswg.org/css-transforms-2/#individual-transform-serialization */
import { valuesEqual } from "../serialize.ts";
import { hasAmount, keyword, keywordName, mapChildren, numeric, spaceItems, spaceList, type Value } from "../value.ts";

export function percentagesAsNumbers(value: Value): Value {
  if (value.kind === "numeric") return value.unit === "%" ? numeric(value.amount / 100) : value;
  return mapChildren(value, percentagesAsNumbers);
}

export function refineScale(value: Value): Value {
  const items = [...spaceItems(percentagesAsNumbers(value))];
  if (items.length === 3 && hasAmount(items[2], 1)) items.pop();
  if (items.length === 2 && valuesEqual(items[0], items[1])) items.pop();
  return spaceList(items);
}

export function refineTranslate(value: Value): Value {
  const items = [...spaceItems(value)];
  const isZeroLength = (item: Value): boolean => item.kind === "numeric" && item.amount === 0 && item.unit !== "%";
  while (items.length > 1 && isZeroLength(items[items.length - 1])) items.pop();
  return spaceList(items);
}

/** An axis that lies along x, y or z is named, with the angle reversed if it points backwards. */
export function refineRotate(value: Value): Value {
  const items = spaceItems(value);
  if (items.length === 2 && keywordName(items[0]) === "z") return items[1];
  if (items.length < 4) return value;
  const axes = [0, 1, 2].filter(index => !hasAmount(items[index], 0));
  const [length, angle] = [items[axes[0]], items[3]];
  if (axes.length !== 1 || length.kind !== "numeric" || (length.amount < 0 && angle.kind !== "numeric")) return value;
  const turned = length.amount < 0 && angle.kind === "numeric" ? numeric(-angle.amount, angle.unit) : angle;
  return axes[0] === 2 ? turned : spaceList([keyword(axes[0] === 0 ? "x" : "y"), turned]);
}
