#!/usr/bin/env node
const worker = require("../dist/bin/first-worker.cjs").startFirstWorker("js");
require("../dist/bin/js.cjs").main(worker);
