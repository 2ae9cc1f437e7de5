import { launchJs } from "../js.ts";
import { launch } from "../launch.ts";

await launch(launchJs, "js");
