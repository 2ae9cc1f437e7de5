import { createRealm } from "../../../libjs/index.ts";
import { astTier } from "../../../libjs/interpreter/index.ts";
import { Agent } from "../../../libjs/runtime/agent.ts";
import { evaluateScript } from "../../../libjs/runtime/language/programs.ts";
import { Source } from "../../../libjs/syntax/source.ts";

/** Runs each script and then its jobs, in one new realm. The value is that of the last. */
export function runInAgent(scripts: string[], host = {}, tier = astTier) {
  const agent = new Agent(tier, host);
  const realm = createRealm(agent);
  let value: unknown;
  for (const text of scripts) {
    value = agent.run(realm, () => evaluateScript(new Source("test.js", text)));
    agent.runJobs();
  }
  return { value, agent };
}

export const run = (scripts: string[], host = {}) => runInAgent(scripts, host).value;
