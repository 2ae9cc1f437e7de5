/** Adds to dist/ what only the package's users need: CommonJS, and entry points for the types that tsc has written. */
import { buildCommonJs } from "./common-js.ts";
import { finishTypes } from "./types.ts";

finishTypes();
await buildCommonJs();
