import { test } from "uvu";
import * as assert from "uvu/assert";
import { rehearse } from "../../bytecode/rehearsal.ts";
import { runBin } from "../userland/harness.ts";

test("the rehearsal runs to its end, with and without a compiler", () => {
  assert.equal([rehearse(false), rehearse(true)], [30, 30]);
});

test("a guest never sees the error of a rehearsal that runs out of stack", () => {
  // There is room for the eval and for the start of the rehearsal, but not for its calls.
  const program = `let unwound = 0;
    function dive() {
      try { return dive(); } catch (error) { if (++unwound < 5) throw error; }
      try { return (0, eval)(" ".repeat(200000) + "1"); } catch (error) { return error; }
    }
    print(dive(), unwound);`;
  assert.is(runBin("js", ["-c", program]).stdout, "1 5\n");
});

test("a rehearsal in the vm tier generates no code", () => {
  const HostFunction = Function;
  globalThis.Function = new Proxy(HostFunction, { construct: () => assert.unreachable("code was generated") });
  try {
    rehearse(false);
  } finally {
    globalThis.Function = HostFunction;
  }
});

test.run();
