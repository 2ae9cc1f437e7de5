import { launchBellglass } from "../bellglass.ts";
import { launch } from "../launch.ts";

void launch(launchBellglass, "bellglass");
