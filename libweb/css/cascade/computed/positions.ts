/** https://drafts.csswg.org/css-values-4/#position */
import { type MathNode, type MathValue, numericRule, operation } from "../../values/math/node.ts";
import { resolveMath } from "../../values/math/simplify.ts";
import { keyword, keywordName, type Numeric, numeric, spaceItems, spaceList, type Value } from "../../values/value.ts";

const EDGES: Readonly<Record<string, number>> = {
  left: 0,
  top: 0,
  "x-start": 0,
  "y-start": 0,
  center: 50,
  right: 100,
  bottom: 100,
  "x-end": 100,
  "y-end": 100,
};
const LENGTH_PERCENTAGE = numericRule("length", { allowsPercentage: true });

/** `calc(10% + 0px)` as `10%`. Browsers do not do the like for `0%`, which still depends on the box. */
export function withoutZeroLength(value: Numeric | MathValue): Numeric | MathValue {
  if (value.kind !== "math" || value.root.kind !== "operation" || value.root.operator !== "sum") return value;
  const [percentage, length, other] = value.root.operands;
  const isRedundant = percentage.kind === "numeric" && length.kind === "numeric" && length.amount === 0 && !other;
  return isRedundant ? resolveMath({ ...value, root: percentage }) : value;
}

/** `100%` less each of `offsets`. */
export function fromFarEdge(...offsets: Value[]): Value {
  const terms: MathNode[] = [numeric(100, "%")];
  for (const offset of offsets) {
    if (offset.kind === "numeric") terms.push(operation("negate", [offset]));
    else if (offset.kind === "math") terms.push(operation("negate", [offset.root]));
  }
  return withoutZeroLength(resolveMath({ kind: "math", root: operation("sum", terms), rule: LENGTH_PERCENTAGE }));
}

/** One axis of a position, whose lengths are already computed, as an offset from the top or the left. */
export function computeOffset(value: Value): Value {
  const [edge, offset] = spaceItems(value);
  const percentage: number | undefined = EDGES[keywordName(edge) ?? ""];
  if (percentage === undefined) return value;
  if (!offset) return numeric(percentage, "%");
  return percentage === 0 ? offset : fromFarEdge(offset);
}

const WITHOUT_AXIS = /^(?:span-)?(?:self-)?(?:start|end)$/;

/** https://drafts.csswg.org/css-anchor-position-1/#position-area-computed: the shorter of two logical spellings. */
export function computePositionArea(value: Value): Value {
  const [block, inline] = spaceItems(value).map(keywordName);
  if (block === undefined || inline === undefined) return value;
  if (inline === "span-all" && WITHOUT_AXIS.test(block)) return keyword(block.replace(/start|end/, "block-$&"));
  if (block === "span-all" && WITHOUT_AXIS.test(inline)) return keyword(inline.replace(/start|end/, "inline-$&"));
  const [first, second] = [block, inline].map(name => name.replace(/(?:block|inline)-/, ""));
  if (first === block && second === inline) return value;
  return first === second ? keyword(first) : spaceList([keyword(first), keyword(second)]);
}
