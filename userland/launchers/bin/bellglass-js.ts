import { launchJs } from "../js.ts";
import { launch } from "../launch.ts";

void launch((args, invokedAs) => launchJs(args.slice(1), `${invokedAs} js`), "bellglass");
