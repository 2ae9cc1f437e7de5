import { launchJs } from "../js.ts";
import { launch } from "../launch.ts";

void launch(launchJs, "js");
