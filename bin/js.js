#!/usr/bin/env node
require("../dist/bin/start-js.cjs").startJs("js");
