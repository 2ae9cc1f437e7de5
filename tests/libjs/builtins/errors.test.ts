import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../interpreter/run.ts";
import { agreesWithNode, gives } from "./oracle.ts";

const stackIs = (script, stack) => test(script, () => assert.is(run([script]), stack));

stackIs("function f() { return new Error('x'); }\nf().stack", "Error: x\n    at f (test.js:1:23)\n    at test.js:2:1");
stackIs("class Own extends TypeError {}\nnew Own('x').stack", "TypeError: x\n    at test.js:2:1");
stackIs("function f(o) { Error.captureStackTrace(o, f); return o; }\nf({ name: 'N' }).stack", "N\n    at test.js:2:1");
stackIs("const e = Error('a'); e.message = 'b';\nError.captureStackTrace(e); e.stack", "Error: b\n    at test.js:2:7");
stackIs("Error.stackTraceLimit = 0; Error('x').stack", "Error: x");

agreesWithNode("Object.getOwnPropertyNames(new AggregateError([1], 'm', { cause: 2 }))");
gives("[Error(), new Proxy(Error(), {}), Error.prototype].map(Error.isError)", [true, false, false]);

test.run();
