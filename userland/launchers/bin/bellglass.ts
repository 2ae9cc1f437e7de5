import { launchBellglass } from "../bellglass.ts";
import { launch } from "../launch.ts";

await launch(launchBellglass, "bellglass");
