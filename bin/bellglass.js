#!/usr/bin/env node
// `bellglass js` has a bundle without the shell's file systems and disks, so that it starts as quickly as `js`.
if (process.argv[2] === "js") require("../dist/bin/start-js.cjs").startJs("bellglass");
else require("../dist/bin/bellglass.cjs");
