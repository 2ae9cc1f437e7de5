/** https://drafts.csswg.org/css-transforms-2/#ctm */
import { matrixOf } from "../../css/cascade/resolved/transform.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import { type Cells, IDENTITY, identityWith, multiply, rotation } from "../../css/values/matrix.ts";
import { functionValue, numeric, spaceItems, type Value } from "../../css/values/value.ts";
import type { Dimensions, Point, Rect } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { borderBoxOf, contentBoxOf, rectFromEdges } from "../model/rect.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { exactLength } from "../style/length.ts";
import type { Box } from "../tree/box.ts";

export interface Point3D extends Point {
  readonly z: number;
}

const TRANSFORM_PROPERTIES = [PropertyID.Transform, PropertyID.Translate, PropertyID.Rotate, PropertyID.Scale];
const AXES: Readonly<Record<string, [number, number, number]>> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
/** What stands in for the depth of a point at or behind the eye, which has no image. */
const LEAST_W = 1e-5;

function declaresTransform(style: LayoutStyle): boolean {
  return TRANSFORM_PROPERTIES.some(id => style.keyword(id) !== "none");
}

export function isTransformable({ isInlineContent, kind }: Box): boolean {
  return !isInlineContent && !kind.startsWith("table-column");
}

export function isTransformed(box: Box): boolean {
  return box.style.view(declaresTransform) && isTransformable(box);
}

/** https://drafts.csswg.org/css-transforms-1/#transform-box */
export function referenceBoxOf(fragment: Fragment): Rect {
  const name = fragment.box.style.keyword(PropertyID.TransformBox);
  return name === "content-box" || name === "fill-box" ? contentBoxOf(fragment) : borderBoxOf(fragment);
}

/** `transform-origin` or `perspective-origin`, from the corner of a box of that size. */
export function originOf(style: LayoutStyle, id: PropertyID, { width, height }: Dimensions): Point3D {
  const [position, depth] = spaceItems(style.computed.get(id));
  if (position.kind !== "position") return { x: width / 2, y: height / 2, z: 0 };
  const z = depth ? exactLength(depth, 0) : 0;
  return { x: exactLength(position.x, width), y: exactLength(position.y, height), z };
}

/** The `transform` property, with its percentages in pixels. */
export function usedTransformList(style: LayoutStyle, { width, height }: Dimensions): readonly Value[] {
  return spaceItems(style.computed.get(PropertyID.Transform)).map(item => {
    if (item.kind !== "function" || !item.name.startsWith("translate")) return item;
    const bases = item.name === "translateY" ? [height] : [width, height, 0];
    return functionValue(
      item.name,
      item.args.map((amount, index) => numeric(exactLength(amount, bases[index]), "px")),
    );
  });
}

export function translation(x: number, y: number, z = 0): Cells {
  return identityWith({ 12: x, 13: y, 14: z });
}

function amountsOf(items: readonly Value[]): number[] {
  return items.flatMap(item => (item.kind === "numeric" ? item.amount : []));
}

/** https://drafts.csswg.org/css-transforms-2/#individual-transforms */
function individualTransforms({ computed }: LayoutStyle, { width, height }: Dimensions): Cells[] {
  const offsets = spaceItems(computed.get(PropertyID.Translate));
  const [x, y = 0, z = 0] = offsets.map((offset, index) => exactLength(offset, index === 0 ? width : height));
  const rotate = spaceItems(computed.get(PropertyID.Rotate));
  const numbers = amountsOf(rotate);
  const named = rotate[0].kind === "keyword" ? AXES[rotate[0].name] : undefined;
  const [scaleX = 1, scaleY = scaleX, scaleZ = 1] = amountsOf(spaceItems(computed.get(PropertyID.Scale)));
  return [
    translation(x, y, z),
    rotation(numbers.length === 4 ? [numbers[0], numbers[1], numbers[2]] : (named ?? AXES.z), numbers.at(-1) ?? 0),
    identityWith({ 0: scaleX, 5: scaleY, 10: scaleZ }),
  ];
}

function about({ x, y, z }: Point3D, matrices: readonly Cells[]): Cells {
  return [...matrices, translation(-x, -y, -z)].reduce(multiply, translation(x, y, z));
}

/** From the corner of the border box. Undefined if it has none. */
export function transformOf(fragment: Fragment): Cells | undefined {
  if (!isTransformed(fragment.box)) return undefined;
  const { style } = fragment.box;
  const reference = referenceBoxOf(fragment);
  const { x, y, z } = originOf(style, PropertyID.TransformOrigin, reference);
  const listed = usedTransformList(style, reference).map(
    item => (item.kind === "function" && matrixOf(item)) || IDENTITY,
  );
  return about({ x: x + reference.x, y: y + reference.y, z }, [...individualTransforms(style, reference), ...listed]);
}

/** What the fragment's `perspective` does to its children. */
export function perspectiveOf(fragment: Fragment): Cells | undefined {
  const { style } = fragment.box;
  const depth = style.number(PropertyID.Perspective);
  if (depth === undefined || !isTransformable(fragment.box)) return undefined;
  return about(originOf(style, PropertyID.PerspectiveOrigin, fragment), [
    identityWith({ 11: -1 / Math.max(1, depth) }),
  ]);
}

/** The matrix with its third dimension taken out. */
export function flatten(matrix: Cells): Cells {
  return Object.assign([...matrix], { 2: 0, 6: 0, 14: 0, 8: 0, 9: 0, 11: 0, 10: 1 });
}

/** Where a point of the plane z = 0 is seen. */
export function projectPoint(matrix: Cells, { x, y }: Point): Point {
  const w = Math.max(LEAST_W, matrix[3] * x + matrix[7] * y + matrix[15]);
  return { x: (matrix[0] * x + matrix[4] * y + matrix[12]) / w, y: (matrix[1] * x + matrix[5] * y + matrix[13]) / w };
}

/** The bounds of the rectangle's image. */
export function projectRect(matrix: Cells, { x, y, width, height }: Rect): Rect {
  const corners = [x, x + width].flatMap(left => [y, y + height].map(top => projectPoint(matrix, { x: left, y: top })));
  const [xs, ys] = [corners.map(corner => corner.x), corners.map(corner => corner.y)];
  return rectFromEdges(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
}
