/** https://drafts.csswg.org/css-values-4/#position */
import { numericRule, operation } from "../../values/math/node.ts";
import { resolveMath } from "../../values/math/simplify.ts";
import { keywordName, numeric, spaceItems, type Value } from "../../values/value.ts";

const EDGES: Readonly<Record<string, number>> = { left: 0, top: 0, center: 50, right: 100, bottom: 100 };
const LENGTH_PERCENTAGE = numericRule("length", { allowsPercentage: true });

/** `100%` less `offset`. */
export function fromFarEdge(offset: Value): Value {
  if (offset.kind !== "numeric" && offset.kind !== "math") return offset;
  if (offset.kind === "numeric" && offset.amount === 0) return numeric(100, "%");
  const negated = operation("negate", [offset.kind === "math" ? offset.root : offset]);
  return resolveMath({ kind: "math", root: operation("sum", [numeric(100, "%"), negated]), rule: LENGTH_PERCENTAGE });
}

/** One axis of a position, whose lengths are already computed, as an offset from the top or the left. */
export function computeOffset(value: Value): Value {
  const [edge, offset] = spaceItems(value);
  const percentage: number | undefined = EDGES[keywordName(edge) ?? ""];
  if (percentage === undefined) return value;
  if (!offset) return numeric(percentage, "%");
  return percentage === 0 ? offset : fromFarEdge(offset);
}
