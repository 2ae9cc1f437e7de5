/** A syntax tree as text. */
import type { Primitive } from "../../libjs/runtime/value.ts";
import type { FunctionNode, Program } from "../../libjs/syntax/ast.ts";
import { completeFunction, Source } from "../../libjs/syntax/index.ts";
import { formatPrimitive } from "../../sandbox/console/primitives.ts";
import type { Paint } from "../../sandbox/console/terminal-text.ts";

type Field = readonly [label: string, value: unknown];

/** Places, and what the parser works out for the tiers' sake. */
const UNLISTED_FIELDS = new Set(
  `type start end scope bodyScope rightScope evalScope variableScope activation binding innerBinding privateNames
  checksDeadZone dynamicObjects annexBTarget thisValue newTarget hasSimpleParameters expectedArgumentCount
  isNamedAtRunTime`.split(/\s+/),
);
/** Deeper nodes give their depth as a number, so that a long chain of operators takes linear space. */
const DEEPEST_INDENT = 40;

function isNode(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** Lists are spread out, and absent parts are left out. */
function fieldsOf(node: Record<string, unknown>): Field[] {
  return Object.entries(node).flatMap<Field>(([name, value]) => {
    if (UNLISTED_FIELDS.has(name) || value instanceof Source) return [];
    if (node.type === "Literal") return [[name, value]];
    if (name === "declarations" && !Array.isArray(value)) return [];
    if (Array.isArray(value)) return value.map((item, index) => [`${name}[${index}]`, item]);
    const isInternalKind = name === "kind" && typeof value === "number";
    return value === null || value === false || isInternalKind || (name === "name" && value === "")
      ? []
      : [[name, value]];
  });
}

/** A node to a line, with its primitive fields. It uses no recursion, because a chain of operators has any depth. */
export function* treeLines(program: Program, paint: Paint): Generator<string> {
  const pending = [{ label: "", node: { ...program } as Record<string, unknown>, depth: 0 }];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    const { label, node, depth } = item;
    if (node.skipped) completeFunction(node as unknown as FunctionNode); // Only functions have that field.
    const fields = fieldsOf(node);
    const words = fields.flatMap(([name, value]) =>
      isNode(value) ? [] : `${name}=${formatPrimitive(value as Primitive, paint)}`,
    );
    if (typeof node.type === "string") words.unshift(paint("cyan", node.type));
    if (label !== "") words.unshift(paint("gray", `${label}:`));
    if (depth > DEEPEST_INDENT) words.unshift(`(${depth})`);
    yield `${"  ".repeat(Math.min(depth, DEEPEST_INDENT))}${words.join(" ")}\n`;
    for (const [name, child] of fields.reverse())
      if (isNode(child)) pending.push({ label: name, node: child, depth: depth + 1 });
  }
}
