import * as assert from "uvu/assert";
import { completeFunction, ParseError, parseScript, Source } from "../../../libjs/syntax/index.ts";

export function parse(text, skipsBodies) {
  try {
    return parseScript(new Source("test", text), { skipsBodies });
  } catch (error) {
    if (error instanceof ParseError) return `${error.message} at ${error.offset}`;
    throw error;
  }
}

const NOT_SYNTAX = new Set([
  "source",
  "scope",
  "bodyScope",
  "rightScope",
  "activation",
  "skipped",
  "evalScope",
  "privateNames",
]);
const BINDINGS = new Set(["binding", "innerBinding"]);

/** Skipping may make a binding look more captured, reassigned or exposed to its dead zone than it is, but never less. */
function assertSameBinding(whole, skimmed, name) {
  if (whole === null) return;
  const identity = ({ kind, scope }) => `${name} ${kind} ${scope.kind} ${scope.activation.node?.start}`;
  assert.is(identity(skimmed), identity(whole));
  assert.ok(skimmed.slot > 0 || whole.slot === 0, `${name} has no slot`);
  assert.ok(skimmed.isReassigned || !whole.isReassigned, `${name} looks constant`);
}

/** Returns how many bodies had been skipped. */
function compare(whole, skimmed) {
  if (typeof whole !== "object" || whole === null) {
    if (!Object.is(whole, skimmed)) assert.is(skimmed, whole);
    return 0;
  }
  let count = skimmed.skipped ? 1 : 0;
  if (count > 0) completeFunction(skimmed);
  if (Array.isArray(whole)) assert.is(skimmed.length, whole.length);
  if (whole.binding === null) assert.is(skimmed.binding, null);
  for (const [key, value] of Object.entries(whole)) {
    if (BINDINGS.has(key)) assertSameBinding(value, skimmed[key], whole.name);
    else if (key === "checksDeadZone") assert.ok(skimmed[key] || !value, `${whole.name} is not checked`);
    else if (key === "dynamicObjects")
      assert.equal(
        skimmed[key]?.map(({ slot }) => slot > 0),
        value?.map(({ slot }) => slot > 0),
      );
    else if (!NOT_SYNTAX.has(key)) count += compare(value, skimmed[key]);
  }
  return count;
}

/** Whether bodies are skipped or not, the error is the same, or in the end the tree. Returns how many were skipped. */
export function assertSkippingChangesNothing(text) {
  const [whole, skimmed] = [parse(text, false), parse(text, true)];
  if (typeof whole !== "string" && typeof skimmed !== "string") return compare(whole, skimmed);
  assert.is(typeof skimmed === "string" ? skimmed : "accepted", typeof whole === "string" ? whole : "accepted");
  return 0;
}
