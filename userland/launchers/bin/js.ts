import { type HeadStart, launchJs } from "../js.ts";
import { launch } from "../launch.ts";

export function js(headStart: HeadStart): void {
  void launch((args, invokedAs) => launchJs(args, invokedAs, headStart), "js");
}

export function bellglass(headStart: HeadStart): void {
  void launch((args, invokedAs) => launchJs(args.slice(1), `${invokedAs} js`, headStart), "bellglass");
}
