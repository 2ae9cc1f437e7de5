/** Prints how each runaway ended in each tier, a line of JSON each. It runs the bundle, so build first. */
import * as bellglass from "#dist/sandbox.js";
import { RUNAWAYS, runAway } from "./runaways.ts";

for (const tier of ["ast", "vm", "jit"] as const) {
  for (const [name, runaway] of Object.entries(RUNAWAYS)) {
    const { ending } = await runAway(bellglass, runaway, tier, 5);
    console.log(JSON.stringify([`${tier}: ${name}`, ending]));
  }
}
