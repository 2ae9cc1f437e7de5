/** `run-runaways.ts TIER` prints how each runaway ended, a line of JSON each. It runs the bundle, so build first. */
import * as bellglass from "#dist/sandbox.js";
import { RUNAWAYS, runAway } from "./runaways.ts";

for (const [name, runaway] of Object.entries(RUNAWAYS)) {
  const { ending } = await runAway(bellglass, runaway, process.argv[2], 10);
  console.log(JSON.stringify([name, ending]));
}
