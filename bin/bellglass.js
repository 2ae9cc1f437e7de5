#!/usr/bin/env node
// `bellglass js` has a bundle without the shell's file systems and disks, so that it starts as quickly as `js`.
require(process.argv[2] === "js" ? "../dist/bin/bellglass-js.cjs" : "../dist/bin/bellglass.cjs");
