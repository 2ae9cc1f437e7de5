/** https://drafts.csswg.org/css-shapes-1/#basic-shape-computed-values */
import { parsePathData, serializePathData, toAbsoluteCommands } from "../../values/types/path-data.ts";
import {
  type FunctionValue,
  functionValue,
  keywordName,
  mapChildren,
  numeric,
  spaceItems,
  spaceList,
  stringValue,
  type Value,
} from "../../values/value.ts";
import { computeOffset, fromFarEdge } from "./positions.ts";

const NO_INSET = numeric(0, "%");

function rectInsets(edges: readonly Value[]): Value[] {
  return edges.map((edge, side) => {
    if (keywordName(edge) === "auto") return NO_INSET;
    return side === 1 || side === 2 ? fromFarEdge(edge) : edge;
  });
}

function xywhInsets([x, y, width, height]: readonly Value[]): Value[] {
  return [y, fromFarEdge(x, width), fromFarEdge(y, height), x];
}

function asInset({ args }: FunctionValue, insetsOf: (numbers: readonly Value[]) => Value[]): Value {
  const items = spaceItems(args[0]);
  return functionValue("inset", [spaceList([...insetsOf(items.slice(0, 4)), ...items.slice(4)])]);
}

function asAbsolutePath(data: Value): Value {
  const commands = data.kind === "string" ? parsePathData(data.text) : undefined;
  return commands ? stringValue(serializePathData(toAbsoluteCommands(commands))) : data;
}

/** Takes a value whose lengths are computed. */
export function computeShapes(value: Value): Value {
  if (value.kind !== "function") return mapChildren(value, computeShapes);
  if (value.name === "rect") return asInset(value, rectInsets);
  if (value.name === "xywh") return asInset(value, xywhInsets);
  if (value.name === "path") return mapChildren(value, asAbsolutePath);
  // `hline` and `vline` may name an edge.
  return value.name === "shape" ? mapChildren(value, command => mapChildren(command, computeOffset)) : value;
}
