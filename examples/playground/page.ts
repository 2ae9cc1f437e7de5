import { setUpCssSide } from "./css-side.ts";
import { setUpJavaScriptSide } from "./javascript-side.ts";
import { setUpTabs } from "./widgets.ts";

/** The workers' source, which build.ts fills in. */
declare const JAVASCRIPT_WORKER: string;
declare const CSS_WORKER: string;

for (const list of document.querySelectorAll<HTMLElement>("[role=tablist]")) setUpTabs(list);
setUpJavaScriptSide(JAVASCRIPT_WORKER);
setUpCssSide(CSS_WORKER);
