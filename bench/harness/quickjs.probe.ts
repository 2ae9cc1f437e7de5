/** Runs the script of a file in quickjs-emscripten's release build, with `print`. */
import { readFileSync } from "node:fs";
import { getQuickJS } from "quickjs-emscripten";

const context = (await getQuickJS()).newContext();
const print = context.newFunction("print", text => console.log(context.getString(text)));
context.setProp(context.global, "print", print);
context.unwrapResult(context.evalCode(readFileSync(process.argv[2], "utf8"), process.argv[2], { type: "global" }));
context.runtime.executePendingJobs();
