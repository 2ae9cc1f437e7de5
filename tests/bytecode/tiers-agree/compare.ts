import { runInNewContext } from "node:vm";
import fc from "fast-check";
import * as assert from "uvu/assert";
import { createTier } from "../../../bytecode/index.ts";
import { runInAgent } from "../../libjs/interpreter/run.ts";

/** For each capital letter, what it may become. The first choice is what it becomes when the choices run out. */
export type Grammar = Record<string, readonly string[]>;

/** A program is a list of choices, so that fast-check can shrink it. `K` becomes a number that is new each time. */
export function programs(grammar: Grammar, start: string, maxChoices: number): fc.Arbitrary<string> {
  const symbols = new RegExp(`\\b[${Object.keys(grammar).join("")}]\\b|K\\b`, "g");
  return fc.array(fc.nat(), { minLength: 4, maxLength: maxChoices, size: "max" }).map(choices => {
    let used = 0;
    let count = 0;
    const expand = symbol => {
      if (symbol === "K") return String(count++);
      return grammar[symbol][(choices[used++] ?? 0) % grammar[symbol].length].replace(symbols, expand);
    };
    return start.replace(symbols, expand);
  });
}

/** Set SEED and RUNS to search further than the committed runs do. */
export function options(numRuns: number) {
  return { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? numRuns) };
}

/** Runs `program` and its jobs, then compares the value of `report`. */
export function assertAllAgree(program: string, report: string) {
  const context = {};
  runInNewContext(program, context, { microtaskMode: "afterEvaluate" });
  const expected = runInNewContext(report, context);
  const tiers = {
    ast: createTier("ast"),
    vm: createTier("vm"),
    jit: createTier("jit", { threshold: 150 }),
    "hasty jit": createTier("jit", { threshold: 2 }),
    "eager jit": createTier("jit", { threshold: 0 }),
  };
  const fuel = {};
  for (const [name, tier] of Object.entries(tiers)) {
    const { value, agent } = runInAgent([program, report], {}, tier);
    assert.is(value, expected, `${name} differs from Node`);
    fuel[name] = agent.fuelUsed;
  }
  assert.equal(
    [fuel.jit, fuel["hasty jit"], fuel["eager jit"]],
    [fuel.vm, fuel.vm, fuel.vm],
    `fuel differs: ${JSON.stringify(fuel)}`,
  );
}
