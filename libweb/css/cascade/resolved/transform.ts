/** https://drafts.csswg.org/css-transforms-2/#serialization-of-the-computed-value */
import { type Cells, IDENTITY, identityWith, multiply, rotation } from "../../values/matrix.ts";
import { type FunctionValue, functionValue, numeric, spaceItems, type Value } from "../../values/value.ts";

const FLAT_CELLS = [0, 1, 4, 5, 12, 13];

function tangent(degrees: number): number {
  return Math.tan((degrees * Math.PI) / 180);
}

const MATRICES: Readonly<Record<string, (...amounts: number[]) => Cells>> = {
  matrix: (...cells) => identityWith(Object.fromEntries(FLAT_CELLS.map((place, index) => [place, cells[index]]))),
  matrix3d: (...cells) => cells,
  translate: (x, y = 0) => identityWith({ 12: x, 13: y }),
  translate3d: (x, y, z) => identityWith({ 12: x, 13: y, 14: z }),
  translateX: x => identityWith({ 12: x }),
  translateY: y => identityWith({ 13: y }),
  translateZ: z => identityWith({ 14: z }),
  scale: (x, y = x) => identityWith({ 0: x, 5: y }),
  scale3d: (x, y, z) => identityWith({ 0: x, 5: y, 10: z }),
  scaleX: x => identityWith({ 0: x }),
  scaleY: y => identityWith({ 5: y }),
  scaleZ: z => identityWith({ 10: z }),
  rotate: angle => rotation([0, 0, 1], angle),
  rotate3d: (x, y, z, angle) => rotation([x, y, z], angle),
  rotateX: angle => rotation([1, 0, 0], angle),
  rotateY: angle => rotation([0, 1, 0], angle),
  rotateZ: angle => rotation([0, 0, 1], angle),
  skew: (x, y = 0) => identityWith({ 4: tangent(x), 1: tangent(y) }),
  skewX: x => identityWith({ 4: tangent(x) }),
  skewY: y => identityWith({ 1: tangent(y) }),
  perspective: depth => identityWith({ 11: -1 / Math.max(1, depth) }),
};

/** Undefined if it holds a percentage of the box's size. */
export function matrixOf({ name, args }: FunctionValue): Cells | undefined {
  const amounts = args.map(value => {
    if (value.kind !== "numeric") return value.kind === "keyword" ? Infinity : Number.NaN;
    if (value.unit !== "%") return value.amount;
    return name.startsWith("scale") || value.amount === 0 ? value.amount / 100 : Number.NaN;
  });
  return amounts.some(Number.isNaN) ? undefined : MATRICES[name]?.(...amounts);
}

/** The list as one `matrix()` or `matrix3d()`, unless that takes the size of the box. */
export function resolveTransform(value: Value): Value {
  let product = IDENTITY;
  for (const item of spaceItems(value)) {
    const matrix = item.kind === "function" ? matrixOf(item) : undefined;
    if (!matrix) return value;
    product = multiply(product, matrix);
  }
  const isFlat = product.every((cell, index) => FLAT_CELLS.includes(index) || cell === IDENTITY[index]);
  const cells = isFlat ? FLAT_CELLS.map(index => product[index]) : product;
  return functionValue(
    isFlat ? "matrix" : "matrix3d",
    cells.map(cell => numeric(cell + 0)),
  );
}
