#!/usr/bin/env node
// `bellglass js` has a bundle without the shell's file systems and disks, so that it starts as quickly as `js`.
if (process.argv[2] === "js") {
  const worker = require("../dist/bin/first-worker.cjs").startFirstWorker("js");
  require("../dist/bin/bellglass-js.cjs").main(worker);
} else {
  require("../dist/bin/bellglass.cjs");
}
