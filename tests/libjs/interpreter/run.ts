import { createRealm } from "../../../libjs/index.ts";
import { astTier } from "../../../libjs/interpreter/index.ts";
import { Agent } from "../../../libjs/runtime/agent.ts";
import { evaluateScript } from "../../../libjs/runtime/language/programs.ts";
import { Source } from "../../../libjs/syntax/source.ts";

/** Runs each script and then its jobs, in one new realm, and gives the value of the last. */
export function run(scripts: string[], host = {}, tier = astTier) {
  const agent = new Agent(tier, host);
  const realm = createRealm(agent);
  return scripts
    .map(text => {
      const value = agent.run(realm, () => evaluateScript(new Source("test.js", text)));
      agent.runJobs();
      return value;
    })
    .at(-1);
}
